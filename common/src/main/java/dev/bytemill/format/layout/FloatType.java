package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.simd.Words;

/** An IEEE 754 number of four or eight bytes. */
record FloatType(int size, boolean bigEndian) implements FieldType {
  @Override
  public int alignment() {
    return size;
  }

  @Override
  public Column column(String name) {
    return Column.of(name, size == Float.BYTES ? Column.Kind.FLOAT : Column.Kind.DOUBLE);
  }

  @Override
  public Decoder decoder() {
    if (size == Float.BYTES) {
      return (bytes, at, sink) -> {
        int bits = Words.getInt(bytes, at);
        sink.putFloat(Float.intBitsToFloat(bigEndian ? Integer.reverseBytes(bits) : bits));
        return true;
      };
    }
    return (bytes, at, sink) -> {
      long bits = Words.getLong(bytes, at);
      sink.putDouble(Double.longBitsToDouble(bigEndian ? Long.reverseBytes(bits) : bits));
      return true;
    };
  }

  @Override
  public String toString() {
    return "f" + Byte.SIZE * size + (bigEndian ? "be" : "le");
  }
}
