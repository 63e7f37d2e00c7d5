package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import java.io.Serializable;

/**
 * A named value at an offset of a record.
 *
 * @param elements the length of an array, or {@link Column#SINGLE}
 */
public record Field(String name, FieldType type, int offset, int elements) implements Serializable {
  public Column column() {
    return type.column(name).times(elements);
  }
}
