package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A decimal with a digit in each byte, in EBCDIC or ASCII.
 *
 * @param padded whether spaces or NULs may stand around the digits
 */
public record ZonedType(int precision, int scale, Sign sign, boolean ebcdic, boolean padded)
    implements ValueType {
  /**
   * ASCII has two ways to punch a sign over a digit: that of converted EBCDIC, and Micro Focus's.
   */
  private static final String PUNCHED = "0123456789{ABCDEFGHI}JKLMNOPQRpqrstuvwxy";

  /** Where the sign is. */
  public enum Sign {
    NONE,
    TRAILING,
    LEADING,
    TRAILING_SEPARATE,
    LEADING_SEPARATE
  }

  public ZonedType(int precision, int scale, Sign sign, boolean ebcdic) {
    this(precision, scale, sign, ebcdic, false);
  }

  public boolean separate() {
    return sign == Sign.TRAILING_SEPARATE || sign == Sign.LEADING_SEPARATE;
  }

  public boolean leading() {
    return sign == Sign.LEADING || sign == Sign.LEADING_SEPARATE;
  }

  @Override
  public int size() {
    return precision + (separate() ? 1 : 0);
  }

  @Override
  public boolean hasDigits() {
    return true;
  }

  @Override
  public Column column(String name) {
    return Column.decimal(name, precision, scale);
  }

  /** The digit of a character with a sign over it, plus 10 if that is a minus; -1 if it is none. */
  static int punched(int character) {
    int index = PUNCHED.indexOf(character);
    return index < 0 ? -1 : index % 10 + (index < 20 ? 0 : 10);
  }

  /** As {@link #punched}, for the byte that holds the sign. */
  int signByte(int b) {
    if (separate()) {
      return b == (ebcdic ? 0x4E : '+') ? 0 : b == (ebcdic ? 0x60 : '-') ? 10 : -1;
    } else if (!ebcdic) {
      return punched(b);
    }
    return b >> 4 < 0xA || (b & 0xF) > 9
        ? -1
        : (b & 0xF) + (b >> 4 == 0xB || b >> 4 == 0xD ? 10 : 0);
  }

  @Override
  public Decoder decoder() {
    return padded ? new PaddedDigits(this, strictDecoder()) : strictDecoder();
  }

  private Decoder strictDecoder() {
    Digits digits = new Digits();
    int[] signs =
        IntStream.range(0, 256)
            .map(this::signByte)
            .map(value -> sign == Sign.NONE && value >= 10 ? -1 : value)
            .toArray();
    int signAt = leading() ? 0 : size() - 1;
    int first = sign == Sign.LEADING_SEPARATE ? 1 : 0;
    int zero = ebcdic ? 0xF0 : '0';
    return (bytes, at, sink) -> {
      int signed = signs[bytes[at + signAt] & 0xFF];
      int bad = signed;
      digits.clear();
      for (int i = first; i < first + precision; ) {
        long value = 0;
        long power = 1;
        for (int end = Math.min(first + precision, i + 18); i < end; i++) {
          int digit = i == signAt ? signed % 10 : (bytes[at + i] & 0xFF) ^ zero;
          bad |= 9 - digit;
          value = value * 10 + digit;
          power *= 10;
        }
        digits.add(power, value);
      }
      if (bad >= 0) {
        digits.put(signed >= 10, scale, sink);
      }
      return bad >= 0;
    };
  }

  @Override
  public String toString() {
    return "zoned("
        + precision
        + ","
        + scale
        + ")"
        + (ebcdic ? "" : " ascii")
        + (padded ? " padded" : "")
        + (sign == Sign.TRAILING
            ? ""
            : sign == Sign.NONE
                ? " unsigned"
                : " sign " + sign.name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }
}
