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
  private static final byte[] COMMA = {','};

  /** For each column, all that comes between the last value and its own. */
  private final ColumnCursor<byte[]> prefixes;

  /**
   * Whether the next value has no prefix: a first element, or one that {@link #putStructure}
   * places.
   */
  private boolean first;

  private boolean bare;

  JsonWriter(ByteBuilder out, List<Column> columns) {
    super(out);
    prefixes = new ColumnCursor<>(columns, place -> place.isElement() ? COMMA : key(place));
  }

  private static byte[] key(ColumnCursor.Place<byte[]> place) {
    ByteBuilder key = new ByteBuilder();
    byte[] name = place.column.name().getBytes(UTF_8);
    key.add(place.index == 0 ? '{' : ',');
    quote(key, name, 0, name.length);
    key.add(':');
    return key.toArray();
  }

  /** One value of any kind that {@link #put} takes, as JSON. */
  public static String text(@Nullable Object value) {
    ByteBuilder out = new ByteBuilder();
    new JsonWriter(out, List.of(Column.PATH)).putBare(value);
    return new String(out.array(), 0, out.size(), UTF_8);
  }

  @Override
  public void header(List<Column> columns) {}

  @Override
  void next() {
    if (bare) {
      bare = false;
    } else {
      prefix(prefixes.take());
    }
  }

  private void prefix(byte[] prefix) {
    if (!first) {
      out.add(prefix);
    }
    first = false;
  }

  @Override
  public void endRow() {
    out.add('}');
    out.add('\n');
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
    quote(out, utf8, offset, length);
  }

  @Override
  public void putTextPart(byte[] utf8, int length, boolean first, boolean last) {
    if (first) {
      next();
      out.add('"');
    }
    escape(out, utf8, 0, length);
    if (last) {
      out.add('"');
    }
  }

  private static void quote(ByteBuilder out, byte[] utf8, int offset, int length) {
    out.add('"');
    escape(out, utf8, offset, length);
    out.add('"');
  }

  private static void escape(ByteBuilder out, byte[] utf8, int offset, int length) {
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
    prefix(prefixes.enter());
    out.add('[');
    first = true;
  }

  @Override
  public void endArray() {
    out.add(']');
    first = false;
    prefixes.leave();
  }

  @Override
  public void beginGroup() {
    prefix(prefixes.enter());
  }

  @Override
  public void endGroup() {
    out.add('}');
    prefixes.leave();
  }

  @Override
  public void putStructure(Object value) {
    if (value instanceof long[] numbers) {
      putStructure(Arrays.stream(numbers).boxed().toList());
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
