package dev.bytemill.format.table;

import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * A column of rows, for the formats that have types.
 *
 * @param precision the digits of a decimal, of which {@code scale} follow the point
 * @param children the members of a group, or the one element of a list
 */
public record Column(String name, Kind kind, int precision, int scale, List<Column> children)
    implements Serializable {
  public static final Column PATH = text("path");

  /** The narrowest of the types that Parquet and Spark share which holds every value. */
  public enum Kind {
    BOOLEAN,
    BYTE,
    SHORT,
    INT,
    LONG,
    DECIMAL,
    FLOAT,
    DOUBLE,
    TEXT,
    BINARY,
    LIST,
    GROUP;

    static final Set<Kind> WHOLE = Set.of(BYTE, SHORT, INT, LONG);
  }

  public static Column of(String name, Kind kind) {
    return new Column(name, kind, 0, 0, List.of());
  }

  public static Column text(String name) {
    return of(name, Kind.TEXT);
  }

  public static Column whole(String name) {
    return of(name, Kind.LONG);
  }

  public static Column decimal(String name, int precision, int scale) {
    return new Column(name, Kind.DECIMAL, Math.max(precision, scale), scale, List.of());
  }

  public static Column group(String name, List<Column> members) {
    return new Column(name, Kind.GROUP, 0, 0, members);
  }

  /** A list of values like this one. */
  public Column list() {
    return new Column(name, Kind.LIST, 0, 0, List.of(this));
  }

  /**
   * The bytes in which Parquet and Spark hold a decimal of this precision: an int, a long, or more.
   */
  public int decimalBytes() {
    return precision <= 9 ? Integer.BYTES : precision <= 18 ? Long.BYTES : 2 * Long.BYTES;
  }
}
