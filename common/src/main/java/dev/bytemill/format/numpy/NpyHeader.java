package dev.bytemill.format.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.io.input.Cursor;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.simd.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The header of a {@code .npy} file. Each step along the array's first axis is a record.
 *
 * @param length the bytes before the first record
 */
public record NpyHeader(Layout layout, int length, long records) {
  static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);
  private static final int MAX_LENGTH = 4 << 20;

  /** Null if the input is no such file, or is a pipe, which cannot be looked into. */
  public static @Nullable NpyHeader of(Input input, Stores stores, Conventions conventions) {
    if (input.content().driverOnly()) {
      return null;
    }
    try (Cursor in = new Cursor(input, 0, stores)) {
      byte[] start = in.readNBytes(MAGIC.length + 2);
      if (start.length < MAGIC.length + 2
          || !Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
        return null;
      }
      int sizeBytes = start[MAGIC.length] == 1 ? Short.BYTES : Integer.BYTES;
      int size = Words.getInt(Arrays.copyOf(in.readNBytes(sizeBytes), Integer.BYTES), 0);
      byte[] text = in.readNBytes(size < 0 || size > MAX_LENGTH ? 0 : size);
      if (size == 0 || text.length != size) {
        throw Failure.data(
            input.name() + ": its .npy header is cut short or over 4 MiB; get a whole copy");
      }
      return parse(
          input.name(),
          new String(text, start[MAGIC.length] < 3 ? ISO_8859_1 : UTF_8),
          start.length + sizeBytes + size,
          conventions);
    } catch (IOException e) {
      throw Failure.reading(input.name(), e);
    }
  }

  private static NpyHeader parse(String name, String text, int length, Conventions conventions) {
    try {
      if (!(PythonLiteral.parse(name, text) instanceof Map<?, ?> dict)
          || dict.get("descr") == null
          || dict.get("shape") == null) {
        throw Failure.data(name + ": its .npy header lacks descr or shape; get a whole copy");
      }
      List<Object> shape = Dtype.items(dict.get("shape"));
      if ("True".equals(dict.get("fortran_order"))
          && shape.stream().filter(axis -> !axis.equals(1L)).count() > 1) {
        throw Failure.data(
            name
                + ": it is in Fortran order, so its rows are not records; save"
                + " numpy.ascontiguousarray of it");
      }
      Conventions exact = new Conventions(false, false, conventions.charset(), conventions.trim());
      return new NpyHeader(
          Dtype.layout(
              name,
              dict.get("descr"),
              shape.subList(Math.min(1, shape.size()), shape.size()),
              exact),
          length,
          !shape.isEmpty() && shape.get(0) instanceof Long count ? count : 1);
    } catch (Failure e) {
      throw Failure.data(String.valueOf(e.getMessage()));
    }
  }
}
