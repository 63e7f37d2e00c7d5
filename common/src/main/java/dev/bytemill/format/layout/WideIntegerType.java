package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.simd.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A binary integer of 9 to 16 bytes. One of over 38 digits is invalid, since no column holds it.
 */
public record WideIntegerType(int size, boolean signed, boolean bigEndian, int scale)
    implements ValueType {
  /** The upper 64 bits of 10^38. */
  private static final long LIMIT = 0x4B3B4CA85A86C47AL;

  @Override
  public int alignment() {
    return size == 16 ? size : 1;
  }

  @Override
  public Column column(String name) {
    return Column.decimal(
        name,
        Math.min(Digits.MAX, BigInteger.ONE.shiftLeft(Byte.SIZE * size).toString().length()),
        scale);
  }

  @Override
  public Decoder decoder() {
    int spare = Long.SIZE - Byte.SIZE * (size - Long.BYTES);
    return (bytes, at, sink) -> {
      long low =
          bigEndian
              ? Long.reverseBytes(Words.getLong(bytes, at + size - Long.BYTES))
              : Words.getLong(bytes, at);
      long top =
          bigEndian
              ? Long.reverseBytes(Words.getLong(bytes, at))
              : Words.getLong(bytes, at + Long.BYTES) << spare;
      long high = signed ? top >> spare : top >>> spare;
      if ((high < 0 && !signed) || ((high >= LIMIT || high < -LIMIT) && !fits(high, low))) {
        return false;
      }
      sink.putWide(high, low, scale);
      return true;
    };
  }

  private static boolean fits(long high, long low) {
    return new BigDecimal(
                new BigInteger(ByteBuffer.allocate(16).putLong(high).putLong(low).array()))
            .precision()
        <= Digits.MAX;
  }

  @Override
  public String toString() {
    return new IntegerType(size, signed, bigEndian, scale).toString();
  }
}
