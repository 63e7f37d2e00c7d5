package dev.bytemill.kernel.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueList;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.search.HexSyntax;
import dev.bytemill.notation.Charsets;
import dev.bytemill.split.Chunk;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * A value of the field that a file is sorted on. Numbers sort by value. Text sorts by its bytes, as
 * a mainframe sorts EBCDIC, and its trailing spaces do not count.
 */
public record SortKey(Field field, String value) implements Serializable {
  /** Reads {@code FIELD=VALUE}. */
  public static SortKey parse(String text, Layout layout) {
    String[] parts = text.split("=", 2);
    Field field =
        layout
            .field(parts[0].strip())
            .filter(found -> parts.length == 2 && found.elements() == Column.SINGLE)
            .orElseThrow(
                () ->
                    Failure.usage(
                        "--find "
                            + text
                            + ": write FIELD=VALUE, with one of "
                            + layout.fields().stream()
                                .filter(f -> f.elements() == Column.SINGLE)
                                .map(Field::name)
                                .limit(30)
                                .collect(Collectors.joining(", "))));
    SortKey key = new SortKey(field, parts[1]);
    key.wanted();
    return key;
  }

  private Object wanted() {
    try {
      return comparable(
          switch (field.column().kind()) {
            case TEXT -> value;
            case BINARY -> HexSyntax.bytes(value);
            case FLOAT -> (double) Float.parseFloat(value);
            case DOUBLE -> Double.parseDouble(value);
            default ->
                value.matches("(?i)0x\\p{XDigit}+")
                    ? new BigDecimal(new BigInteger(value.substring(2), 16))
                    : new BigDecimal(value.strip());
          });
    } catch (NumberFormatException e) {
      throw Failure.usage(
          "--find: '"
              + value
              + "' is not a number, but "
              + field.name()
              + " is "
              + field.type()
              + "; give a number");
    }
  }

  private Object comparable(Object decoded) {
    if (decoded instanceof String text && field.type() instanceof TextType type) {
      Charset charset = Charset.forName(type.charset());
      return Charsets.encode(
          text.stripTrailing(), Charsets.isSingleByte(charset) ? charset : UTF_8);
    }
    return decoded instanceof Double number
        ? number + 0.0
        : decoded; // Adding zero drops the sign of -0.
  }

  static int compare(Object a, Object b) {
    if (a instanceof byte[] bytes) {
      return Arrays.compareUnsigned(bytes, (byte[]) b);
    }
    return a instanceof Double number
        ? number.compareTo((Double) b)
        : ((BigDecimal) a).compareTo((BigDecimal) b);
  }

  Reader reader(Decoding decoding) {
    return new Reader(this, decoding);
  }

  Failure unsorted(Input body, FileShape shape, long index) {
    return Failure.data(
        body.name()
            + ": it is not in ascending order of "
            + field.name()
            + " near record "
            + index
            + " (offset "
            + (body.origin() + index * shape.length())
            + "); sort it, or filter all rows instead of --find");
  }

  /** Reads the keys of records, for one thread. */
  static final class Reader {
    final Object wanted;
    private final SortKey key;
    private final FileShape shape;
    private final FieldReader field;
    private final ValueList boxer = new ValueList();

    private Reader(SortKey key, Decoding decoding) {
      this.key = key;
      this.wanted = key.wanted();
      this.shape = decoding.shape();
      this.field = new FieldReader(key.field, decoding);
    }

    Object at(Chunk chunk, int record) {
      field.read(chunk, record, boxer);
      Object decoded = boxer.values().remove(0);
      if (decoded == null) {
        throw Failure.data(
            chunk.split().input().name()
                + ": the "
                + key.field.name()
                + " of the record at offset "
                + chunk.offsetOf(record)
                + " is invalid, and has no place in any order; filter all rows instead of --find");
      }
      return key.comparable(decoded);
    }

    void requireEqual(Chunk chunk, int record) {
      if (compare(at(chunk, record), wanted) != 0) {
        Input body = chunk.split().input();
        throw key.unsorted(body, shape, shape.index(body, chunk.offsetOf(record)));
      }
    }
  }
}
