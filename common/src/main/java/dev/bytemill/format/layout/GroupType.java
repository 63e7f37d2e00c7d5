package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import java.util.List;
import java.util.stream.Collectors;

/** Fields that belong together, in the order of their offsets. */
public record GroupType(List<Field> fields, int size, int alignment) implements FieldType {
  @Override
  public Column column(String name) {
    return Column.group(name, fields.stream().filter(Field::hasValue).map(Field::column).toList());
  }

  @Override
  public String toString() {
    return fields.stream().map(Field::fingerprint).collect(Collectors.joining("", "{" + size, "}"));
  }
}
