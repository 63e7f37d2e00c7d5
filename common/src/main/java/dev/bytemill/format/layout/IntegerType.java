package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.simd.Words;
import java.math.BigInteger;

/** A binary integer, with {@code scale} implied decimal places. */
public record IntegerType(int size, boolean signed, boolean bigEndian, int scale)
    implements ValueType {
  @Override
  public int alignment() {
    return Integer.bitCount(size) == 1 ? size : 1;
  }

  @Override
  public Column column(String name) {
    int bits = Byte.SIZE * size + (signed ? 0 : 1);
    if (scale > 0 || bits > Long.SIZE) {
      return Column.decimal(name, BigInteger.ONE.shiftLeft(bits - 1).toString().length(), scale);
    }
    return Column.of(
        name,
        bits <= Byte.SIZE
            ? Column.Kind.BYTE
            : bits <= Short.SIZE
                ? Column.Kind.SHORT
                : bits <= Integer.SIZE ? Column.Kind.INT : Column.Kind.LONG);
  }

  @Override
  public Decoder decoder() {
    int spare = Long.SIZE - Byte.SIZE * size;
    boolean wide = !signed && size == Long.BYTES;
    return (bytes, at, sink) -> {
      long word = Words.getLong(bytes, at);
      long high = bigEndian ? Long.reverseBytes(word) : word << spare;
      long value = signed ? high >> spare : high >>> spare;
      if (wide) {
        sink.putUnsigned(value, scale);
      } else if (scale == 0) {
        sink.putLong(value);
      } else {
        sink.putDecimal(value, scale);
      }
      return true;
    };
  }

  @Override
  public String toString() {
    return (signed ? "i" : "u")
        + Byte.SIZE * size
        + (bigEndian ? "be" : "le")
        + (scale == 0 ? "" : "(" + scale + ")");
  }
}
