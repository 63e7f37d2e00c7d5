package dev.bytemill.format.table;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column of rows, for the formats that have types.
 *
 * @param precision the digits of a decimal, of which {@code scale} follow the point
 * @param elements the length of an array, {@link #ANY} or {@link #SINGLE}
 */
public record Column(String name, Kind kind, int precision, int scale, int elements)
    implements Serializable {
  public static final int SINGLE = 0;

  /** An array whose length varies. A table holds it in one column, as JSON. */
  public static final int ANY = -1;

  public static final Column PATH = text("path");

  /** The narrowest of the types that Parquet and Spark share which holds every value. */
  public enum Kind {
    BYTE,
    SHORT,
    INT,
    LONG,
    DECIMAL,
    FLOAT,
    DOUBLE,
    TEXT,
    BINARY
  }

  public static Column of(String name, Kind kind) {
    return new Column(name, kind, 0, 0, SINGLE);
  }

  public static Column text(String name) {
    return of(name, Kind.TEXT);
  }

  public static Column whole(String name) {
    return of(name, Kind.LONG);
  }

  public static Column decimal(String name, int precision, int scale) {
    return new Column(name, Kind.DECIMAL, Math.max(precision, scale), scale, SINGLE);
  }

  /**
   * The bytes in which Parquet and Spark hold a decimal of this precision: an int, a long, or more.
   */
  public int decimalBytes() {
    return precision <= 9 ? Integer.BYTES : precision <= 18 ? Long.BYTES : 2 * Long.BYTES;
  }

  public Column times(int count) {
    return new Column(name, kind, precision, scale, count);
  }

  /** What a table calls it: one name, or one for each element. */
  public List<String> flatNames() {
    return elements <= SINGLE
        ? List.of(name)
        : IntStream.range(0, elements).mapToObj(i -> name + "_" + i).toList();
  }
}
