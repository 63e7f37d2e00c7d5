package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;

/** A byte that is 0 or 1. */
public record BoolType() implements ValueType {
  @Override
  public int size() {
    return 1;
  }

  @Override
  public Column column(String name) {
    return Column.of(name, Column.Kind.BOOLEAN);
  }

  @Override
  public Decoder decoder() {
    return (bytes, at, sink) -> {
      boolean valid = (bytes[at] & ~1) == 0;
      if (valid) {
        sink.putBoolean(bytes[at] == 1);
      }
      return valid;
    };
  }

  @Override
  public String toString() {
    return "bool";
  }
}
