package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.simd.Words;

/** An IEEE 754 number of two, four or eight bytes. */
public record FloatType(int size, boolean bigEndian) implements ValueType {
  @Override
  public int alignment() {
    return size;
  }

  @Override
  public Column column(String name) {
    return Column.of(name, size <= Float.BYTES ? Column.Kind.FLOAT : Column.Kind.DOUBLE);
  }

  @Override
  public Decoder decoder() {
    if (size == Short.BYTES) {
      return (bytes, at, sink) -> {
        short bits = (short) Words.getInt(bytes, at);
        sink.putFloat(half(bigEndian ? Short.reverseBytes(bits) : bits));
        return true;
      };
    } else if (size == Float.BYTES) {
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

  private static float half(short bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    float value =
        exponent == 0x1F
            ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
            : Math.scalb(
                (float) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
    return bits < 0 ? -value : value;
  }
}
