package dev.bytemill.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.bytemill.format.table.ByteBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns JSON Lines back into rows, however the writes cut them. */
final class RowStream extends OutputStream {
  private static final ObjectReader JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .readerFor(Map.class)
          .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final Consumer<Map<String, @Nullable Object>> rows;
  private final ByteBuilder line = new ByteBuilder();
  private @Nullable RuntimeException thrown;

  RowStream(Consumer<Map<String, @Nullable Object>> rows) {
    this.rows = rows;
  }

  @Override
  public void write(int b) throws IOException {
    line.add(b);
    if (b == '\n' && thrown == null) {
      Map<String, @Nullable Object> row = JSON.readValue(line.array(), 0, line.size());
      line.truncate(0);
      row.replaceAll((key, value) -> widened(value));
      try {
        rows.accept(row);
      } catch (RuntimeException e) {
        thrown = e;
        throw e;
      }
    }
  }

  /** A value's class must not depend on its size, as it does with Jackson. */
  private static @Nullable Object widened(@Nullable Object value) {
    if (value instanceof Integer small) {
      return Long.valueOf(small.longValue());
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> wide = new LinkedHashMap<>();
      map.forEach((key, inner) -> wide.put(key, widened(inner)));
      return wide;
    }
    return value instanceof List<?> list ? list.stream().map(RowStream::widened).toList() : value;
  }

  /** What the caller's own code threw, if that is why the command failed. */
  RuntimeException causeOr(RuntimeException failure) {
    return thrown == null ? failure : thrown;
  }
}
