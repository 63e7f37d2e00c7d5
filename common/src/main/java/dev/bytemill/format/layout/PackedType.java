package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import java.util.stream.IntStream;

/**
 * A mainframe decimal with a digit in each nibble, and then a sign. An unsigned one is written with
 * F.
 */
public record PackedType(int precision, int scale, boolean signed) implements ValueType {
  /** The two digits of each byte, or -1. */
  private static final int[] PAIRS =
      IntStream.range(0, 256)
          .map(b -> b >> 4 > 9 || (b & 0xF) > 9 ? -1 : (b >> 4) * 10 + (b & 0xF))
          .toArray();

  @Override
  public int size() {
    return precision / 2 + 1;
  }

  @Override
  public boolean hasDigits() {
    return true;
  }

  @Override
  public Column column(String name) {
    return Column.decimal(name, precision, scale);
  }

  @Override
  public Decoder decoder() {
    Digits digits = new Digits();
    int pairs = size() - 1;
    // A bit for each nibble that is no sign of this type. The minus signs are B and D.
    int noSigns = 0x3FF | (signed ? 0 : 1 << 0xB | 1 << 0xD);
    return (bytes, at, sink) -> {
      int last = bytes[at + pairs] & 0xFF;
      int bad =
          precision % 2 == 0 && (bytes[at] & 0xF0) != 0
              ? -1
              : (9 - (last >> 4)) | -(noSigns >> (last & 0xF) & 1);
      digits.clear();
      long value = 0;
      long power = 1;
      for (int i = 0; i < pairs; i++) {
        if (i % 8 == 0 && i > 0) {
          digits.add(power, value);
          value = 0;
          power = 1;
        }
        int pair = PAIRS[bytes[at + i] & 0xFF];
        bad |= pair;
        value = value * 100 + pair;
        power *= 100;
      }
      if (bad >= 0) {
        digits.add(power * 10, value * 10 + (last >> 4));
        digits.put((last & 0xF) == 0xB || (last & 0xF) == 0xD, scale, sink);
      }
      return bad >= 0;
    };
  }

  @Override
  public String toString() {
    return "packed(" + precision + "," + scale + ")" + (signed ? "" : " unsigned");
  }
}
