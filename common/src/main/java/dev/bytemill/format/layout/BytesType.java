package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;

/** Raw bytes. */
public record BytesType(int size) implements ValueType {
  @Override
  public Column column(String name) {
    return Column.of(name, Column.Kind.BINARY);
  }

  @Override
  public Decoder decoder() {
    return (bytes, at, sink) -> {
      sink.putBytes(bytes, at, size);
      return true;
    };
  }

  @Override
  public String toString() {
    return "bytes(" + size + ")";
  }
}
