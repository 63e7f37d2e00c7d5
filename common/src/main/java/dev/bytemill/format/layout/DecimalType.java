package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * A mainframe decimal. Packed, it has a digit in each nibble and then a sign. Zoned, it has an
 * EBCDIC digit in each byte, and the sign in place of the last one's zone.
 */
record DecimalType(boolean packed, int precision, int scale) implements FieldType {
  static final int MAX_PRECISION = 38;
  private static final int LONG_DIGITS = 18;
  private static final BigInteger LONG_BASE = BigInteger.TEN.pow(LONG_DIGITS);

  @Override
  public int size() {
    return packed ? precision / 2 + 1 : precision;
  }

  @Override
  public Column column(String name) {
    return Column.decimal(name, precision, scale);
  }

  @Override
  public Decoder decoder() {
    return this::decode;
  }

  private boolean decode(byte[] bytes, int at, ValueSink sink) {
    int last = bytes[at + size() - 1];
    int sign = (packed ? last : last >> 4) & 0xF;
    int lowFrom = Math.max(0, precision - LONG_DIGITS);
    int middleFrom = Math.max(0, lowFrom - LONG_DIGITS);
    long low = digits(bytes, at, lowFrom, precision);
    long middle = digits(bytes, at, middleFrom, lowFrom);
    long high = digits(bytes, at, 0, middleFrom);
    boolean extraDigit = packed && precision % 2 == 0 && (bytes[at] & 0xF0) != 0;
    if (sign < 0xA || (low | middle | high) < 0 || extraDigit) {
      return false;
    }
    boolean negative = sign == 0xB || sign == 0xD;
    if ((middle | high) == 0) {
      sink.putDecimal(negative ? -low : low, scale);
    } else {
      BigInteger value =
          BigInteger.valueOf(high)
              .multiply(LONG_BASE)
              .add(BigInteger.valueOf(middle))
              .multiply(LONG_BASE)
              .add(BigInteger.valueOf(low));
      sink.putDecimal(new BigDecimal(negative ? value.negate() : value, scale));
    }
    return true;
  }

  /** The number that some of the digits make, or -1 if one is not a digit. */
  private long digits(byte[] bytes, int at, int from, int to) {
    long value = 0;
    for (int i = from; i < to; i++) {
      int digit;
      if (packed) {
        int nibble = i + 1 - precision % 2;
        digit = (bytes[at + nibble / 2] >> (nibble % 2 == 0 ? 4 : 0)) & 0xF;
      } else {
        digit = i == precision - 1 ? bytes[at + i] & 0xF : (bytes[at + i] ^ 0xF0) & 0xFF;
      }
      if (digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }

  @Override
  public String toString() {
    return (packed ? "packed(" : "zoned(") + precision + "," + scale + ")";
  }
}
