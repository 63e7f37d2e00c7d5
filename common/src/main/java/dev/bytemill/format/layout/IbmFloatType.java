package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.simd.Words;

/**
 * An IBM hexadecimal float: a sign, a power of 16 in excess 64, and a fraction. Both sizes outrange
 * a float, so both become doubles; the longer one's 56 bits are rounded to the nearest 53.
 */
public record IbmFloatType(int size, boolean bigEndian) implements ValueType {
  private static final int FRACTION_BITS = 56;

  @Override
  public int alignment() {
    return size;
  }

  @Override
  public Column column(String name) {
    return Column.of(name, Column.Kind.DOUBLE);
  }

  @Override
  public Decoder decoder() {
    int spare = Long.SIZE - Byte.SIZE * size;
    return (bytes, at, sink) -> {
      long word = Words.getLong(bytes, at) << spare;
      long bits = bigEndian ? Long.reverseBytes(word) << spare : word;
      int exponent = ((int) (bits >>> FRACTION_BITS) & 0x7F) - 64;
      double value =
          Math.scalb((double) (bits & ((1L << FRACTION_BITS) - 1)), 4 * exponent - FRACTION_BITS);
      sink.putDouble(bits < 0 ? -value : value);
      return true;
    };
  }

  @Override
  public String toString() {
    return "ibm" + Byte.SIZE * size + (bigEndian ? "be" : "le");
  }
}
