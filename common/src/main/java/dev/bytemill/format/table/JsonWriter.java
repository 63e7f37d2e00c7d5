package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON Lines: one object a row. NaN and the infinities, which JSON lacks, become strings. */
public final class JsonWriter extends RowWriter {
  private static final byte[] NULL = "null".getBytes(US_ASCII);
  private static final int NO_ARRAY = -1;

  /** For each key, all that comes between the last value and its own. */
  private final byte[][] prefixes;

  private int column;
  private int element = NO_ARRAY;
  private boolean bare;

  JsonWriter(ByteBuilder out, List<String> keys) {
    super(out);
    prefixes = new byte[keys.size()][];
    for (int i = 0; i < prefixes.length; i++) {
      prefixes[i] = ((i == 0 ? "{" : ",") + text(keys.get(i)) + ":").getBytes(UTF_8);
    }
  }

  /** One value of any kind that {@link #put} takes, as JSON. */
  public static String text(@Nullable Object value) {
    ByteBuilder out = new ByteBuilder();
    new JsonWriter(out, List.of()).putBare(value);
    return new String(out.array(), 0, out.size(), UTF_8);
  }

  @Override
  public void header(List<String> columns) {}

  @Override
  void next() {
    if (bare) {
      bare = false;
    } else if (element == NO_ARRAY) {
      out.add(prefixes[column++]);
    } else if (element++ > 0) {
      out.add(',');
    }
  }

  @Override
  public void endRow() {
    out.add('}');
    out.add('\n');
    column = 0;
  }

  @Override
  public void putNull() {
    next();
    out.add(NULL);
  }

  @Override
  void nonFinite(String name) {
    out.add("\"" + name + "\"");
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    next();
    out.add('"');
    int plain = offset;
    for (int i = offset; i < offset + length; i++) {
      int b = utf8[i] & 0xFF;
      if (b < ' ' || b == '"' || b == '\\' || b == 0x7F) {
        out.add(utf8, plain, i - plain);
        plain = i + 1;
        out.add('\\');
        if (b == '"' || b == '\\') {
          out.add(b);
        } else {
          out.add('u');
          out.addHex(b, 4);
        }
      }
    }
    out.add(utf8, plain, offset + length - plain);
    out.add('"');
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    next();
    out.add('"');
    out.addHex(bytes, offset, length);
    out.add('"');
  }

  @Override
  public void beginArray(int length) {
    next();
    out.add('[');
    element = 0;
  }

  @Override
  public void endArray() {
    out.add(']');
    element = NO_ARRAY;
  }

  @Override
  public void putStructure(Object value) {
    if (value instanceof long[] numbers) {
      beginArray(numbers.length);
      Arrays.stream(numbers).forEach(this::putLong);
      endArray();
      return;
    }
    next();
    String separator = "";
    if (value instanceof Map<?, ?> map) {
      out.add('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.add(separator + text(entry.getKey()) + ":");
        putBare(entry.getValue());
        separator = ",";
      }
      out.add('}');
    } else if (value instanceof List<?> list) {
      out.add('[');
      for (Object item : list) {
        out.add(separator);
        putBare(item);
        separator = ",";
      }
      out.add(']');
    } else {
      out.add(((Boolean) value).toString());
    }
  }

  private void putBare(@Nullable Object value) {
    bare = true;
    put(value);
  }
}
