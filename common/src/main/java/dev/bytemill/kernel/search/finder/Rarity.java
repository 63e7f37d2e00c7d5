package dev.bytemill.kernel.search.finder;

import java.util.BitSet;

/** A guess at how seldom a byte occurs in disk images, programs and text, from its class alone. */
final class Rarity {
  private static final String COMMON_TEXT = " etaoinsr";

  private Rarity() {}

  /** About four times the bits of information in a byte that matches under a mask. */
  static int of(byte value, byte mask) {
    int free = Integer.bitCount(~mask & 0xFF);
    // Under a mask the byte is as common as its lowest and highest match, and then some.
    int rarity = Math.min(of(value & 0xFF), of((value | ~mask) & 0xFF));
    return free == Byte.SIZE ? 0 : Math.max(1, rarity - 3 * free);
  }

  /** About the share of all bytes that have one of some values. */
  static double share(BitSet values) {
    double share = 0;
    for (int b = values.nextSetBit(0); b >= 0; b = values.nextSetBit(b + 1)) {
      share += 1.0 / (1 << (of(b) / 4));
    }
    return Math.min(1, share);
  }

  private static int of(int b) {
    if (b == 0) {
      return 8;
    }
    if (b == 0xFF || b == 1 || COMMON_TEXT.indexOf(b) >= 0) {
      return 22;
    }
    if (b <= 0x10 || (b >= 'a' && b <= 'z')) {
      return 29;
    }
    return b < 0x80 ? 33 : 37;
  }
}
