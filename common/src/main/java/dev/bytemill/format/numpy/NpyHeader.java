package dev.bytemill.format.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
      if (start[MAGIC.length] < 1 || start[MAGIC.length] > 3) {
        throw Failure.data(
            input.name()
                + ": it is a .npy file of version "
                + (start[MAGIC.length] & 0xFF)
                + ", and only 1 to 3 are read; save it again with numpy.save");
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
      Map<String, PythonLiteral> dict =
          PythonLiteral.parse(name + ", in its .npy header", text)
              .entries(List.of("descr", "shape"), List.of("fortran_order"));
      List<PythonLiteral> shape = requireNonNull(dict.get("shape")).sequence();
      PythonLiteral fortran = dict.get("fortran_order");
      if (fortran != null
          && fortran.truth()
          && shape.stream().filter(axis -> axis.number() != 1).count() > 1) {
        throw Failure.data(
            name
                + ": it is in Fortran order, so its rows are not records; save"
                + " numpy.ascontiguousarray of it");
      }
      return new NpyHeader(
          Dtype.exact(
              requireNonNull(dict.get("descr")),
              shape.subList(Math.min(1, shape.size()), shape.size()),
              conventions),
          length,
          shape.isEmpty() ? 1 : shape.get(0).number());
    } catch (Failure e) {
      throw Failure.data(String.valueOf(e.getMessage()));
    }
  }
}
