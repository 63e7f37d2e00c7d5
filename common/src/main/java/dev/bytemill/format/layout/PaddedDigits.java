package dev.bytemill.format.layout;

import dev.bytemill.format.table.ValueSink;
import java.util.Arrays;

/**
 * Decodes a zoned decimal that has spaces or NULs around its digits. It moves the digits to the
 * right, fills up with zeros, and decodes that as usual.
 */
final class PaddedDigits implements ValueType.Decoder {
  private final ZonedType type;
  private final ValueType.Decoder strict;
  private final byte[] filled;
  private final byte space;
  private final byte zero;
  private final byte plus;
  private final byte minus;

  PaddedDigits(ZonedType type, ValueType.Decoder strict) {
    this.type = type;
    this.strict = strict;
    this.filled = new byte[type.size() + Long.BYTES];
    this.space = (byte) (type.ebcdic() ? 0x40 : ' ');
    this.zero = (byte) (type.ebcdic() ? 0xF0 : '0');
    this.plus = (byte) (type.ebcdic() ? 0x4E : '+');
    this.minus = (byte) (type.ebcdic() ? 0x60 : '-');
  }

  @Override
  public boolean decode(byte[] bytes, int at, ValueSink sink) {
    return strict.decode(bytes, at, sink) || (fill(bytes, at) && strict.decode(filled, 0, sink));
  }

  /** Says whether there is a digit, and room for all of them. */
  private boolean fill(byte[] bytes, int at) {
    int from = firstUsed(bytes, at, at + type.size());
    int to = endOfUsed(bytes, from, at + type.size());
    Arrays.fill(filled, zero);
    if (type.separate() && from < to) {
      byte sign = bytes[type.leading() ? from : to - 1];
      boolean signed = sign == plus || sign == minus;
      filled[type.leading() ? 0 : type.precision()] = signed ? sign : plus;
      from = signed && type.leading() ? firstUsed(bytes, from + 1, to) : from;
      to = signed && !type.leading() ? endOfUsed(bytes, from, to - 1) : to;
    }
    int count = to - from;
    if (count == 0 || count > type.precision()) {
      return false;
    }
    int end = type.sign() == ZonedType.Sign.LEADING_SEPARATE ? type.size() : type.precision();
    System.arraycopy(bytes, from, filled, end - count, count);
    return type.sign() != ZonedType.Sign.LEADING || moveSignToFront(end - count);
  }

  /** The sign lies over the first digit that was written, and belongs over the first of all. */
  private boolean moveSignToFront(int first) {
    int signed = type.signByte(filled[first] & 0xFF);
    if (signed >= 0 && first > 0) {
      filled[first] = (byte) (zero + signed % 10);
      filled[0] = signed < 10 ? zero : (byte) (type.ebcdic() ? 0xD0 : '}');
    }
    return signed >= 0;
  }

  private int firstUsed(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && (bytes[at] == space || bytes[at] == 0)) {
      at++;
    }
    return at;
  }

  private int endOfUsed(byte[] bytes, int from, int to) {
    int end = to;
    while (end > from && (bytes[end - 1] == space || bytes[end - 1] == 0)) {
      end--;
    }
    return end;
  }
}
