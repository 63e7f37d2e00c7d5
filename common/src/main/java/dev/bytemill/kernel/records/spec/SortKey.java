package dev.bytemill.kernel.records.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.table.ValueList;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.search.pattern.HexSyntax;
import dev.bytemill.notation.Charsets;
import dev.bytemill.split.Chunk;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * A value of the field that a file is sorted on. Numbers sort by value. Text sorts by its bytes, as
 * a mainframe sorts EBCDIC, and its trailing spaces do not count.
 */
public record SortKey(Field field, int offset, String value) implements Serializable {
  /** Reads {@code FIELD=VALUE}. */
  public static SortKey parse(String text, Layout layout) {
    Condition equal = Condition.parse("--find", text, false, layout, false);
    return new SortKey(equal.place().field(), equal.place().offset(), equal.values().get(0));
  }

  /** A value that an option gives for a field, in the form of {@link #comparable}. */
  static Object wanted(String option, Field field, String value) {
    try {
      return comparable(
          field,
          switch (field.column().kind()) {
            case TEXT -> value;
            case BINARY -> HexSyntax.bytes(value);
            case BOOLEAN -> new BigDecimal(value.replace("true", "1").replace("false", "0"));
            case FLOAT -> (double) Float.parseFloat(value);
            case DOUBLE -> Double.parseDouble(value);
            default ->
                value.matches("(?i)0x\\p{XDigit}+")
                    ? new BigDecimal(new BigInteger(value.substring(2), 16))
                    : new BigDecimal(value.strip());
          });
    } catch (NumberFormatException e) {
      throw Failure.usage(
          "%s: '%s' is not a number, but %s is %s; give a number"
              .formatted(option, value, field.name(), field.type()));
    }
  }

  static Object comparable(Field field, Object decoded) {
    if (decoded instanceof String text && field.type() instanceof TextType type) {
      Charset charset = Charset.forName(type.charset());
      return Charsets.encode(
          text.stripTrailing(), Charsets.isSingleByte(charset) ? charset : UTF_8);
    }
    return decoded instanceof Double number
        ? number + 0.0
        : decoded; // Adding zero drops the sign of -0.
  }

  public static int compare(Object a, Object b) {
    if (a instanceof byte[] bytes) {
      return Arrays.compareUnsigned(bytes, (byte[]) b);
    }
    return a instanceof Double number
        ? number.compareTo((Double) b)
        : ((BigDecimal) a).compareTo((BigDecimal) b);
  }

  public Reader reader(Decoding decoding) {
    return new Reader(this, decoding);
  }

  public Failure unsorted(Input body, FileShape shape, long index) {
    return Failure.data(
        ("%s: it is not in ascending order of %s near record %s (offset %s); sort it, or filter all"
                + " rows instead of --find")
            .formatted(body.name(), field.name(), index, body.origin() + index * shape.length()));
  }

  /** Reads the keys of records, for one thread. */
  public static final class Reader {
    public final Object wanted;
    private final SortKey key;
    private final FileShape shape;
    private final ValueType.Decoder decoder;
    private final ValueList boxer = new ValueList();

    private Reader(SortKey key, Decoding decoding) {
      this.key = key;
      this.wanted = wanted("--find", key.field, key.value);
      this.shape = decoding.shape();
      this.decoder = ((ValueType) key.field.type()).decoder();
    }

    public Object at(Chunk chunk, int record) {
      Object decoded =
          decoder.decode(chunk.bytes(), record + key.offset, boxer)
              ? boxer.values().remove(0)
              : null;
      if (decoded == null) {
        throw Failure.data(
            ("%s: the %s of the record at offset %s is invalid, and has no place in any order;"
                    + " filter all rows instead of --find")
                .formatted(chunk.split().input().name(), key.field.name(), chunk.offsetOf(record)));
      }
      return comparable(key.field, decoded);
    }

    public void requireEqual(Chunk chunk, int record) {
      if (compare(at(chunk, record), wanted) != 0) {
        Input body = chunk.split().input();
        throw key.unsorted(body, shape, shape.index(body, chunk.offsetOf(record)));
      }
    }
  }
}
