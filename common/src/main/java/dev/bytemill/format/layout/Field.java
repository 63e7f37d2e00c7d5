package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import java.io.Serializable;
import java.util.EnumSet;

/**
 * A named value at an offset of its record, group or array element. Offsets are those of a record
 * in which every table has its full size.
 *
 * @param filler whether it only takes up space
 * @param overlay 0, or a number that it shares with the siblings that describe the same bytes
 */
public record Field(String name, FieldType type, int offset, boolean filler, int overlay)
    implements Serializable {
  public Field(String name, FieldType type, int offset) {
    this(name, type, offset, false, 0);
  }

  public Column column() {
    return type.column(name);
  }

  /** Whether it has a column: no filler has one, and no group of nothing else. */
  public boolean hasValue() {
    FieldType inner = type;
    while (inner instanceof ArrayType array) {
      inner = array.element();
    }
    return !filler
        && (!(inner instanceof GroupType group)
            || group.fields().stream().anyMatch(Field::hasValue));
  }

  public boolean isWholeNumber() {
    Column column = column();
    return column.scale() == 0
        && EnumSet.range(Column.Kind.BYTE, Column.Kind.DECIMAL).contains(column.kind());
  }

  /** Whether an option means this field, in any case and with - for _. */
  public boolean isCalled(String other) {
    return name.replace('-', '_').equalsIgnoreCase(other.strip().replace('-', '_'));
  }

  /** Part of a checkpoint's key. */
  String fingerprint() {
    return ","
        + name
        + ":"
        + (type instanceof ArrayType ? type : type + "[0]")
        + "@"
        + offset
        + (filler ? " filler" : "")
        + (overlay == 0 ? "" : " over " + overlay);
  }
}
