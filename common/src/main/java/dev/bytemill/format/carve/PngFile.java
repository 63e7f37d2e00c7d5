package dev.bytemill.format.carve;

/** PNG, after the W3C's specification: chunks with a CRC each, from IHDR to IEND. */
final class PngFile {
  private PngFile() {}

  static long length(Walk walk) {
    // Apple's variant has a chunk of its own first.
    walk.require(walk.has(12, "IHDR") || walk.has(12, "CgBI"));
    boolean hasData = false;
    for (long at = 8; ; ) {
      long length = walk.big(at, 4);
      walk.require(length <= Integer.MAX_VALUE);
      for (int i = 4; i < 8; i++) {
        int letter = walk.u8(at + i) | 0x20;
        walk.require(letter >= 'a' && letter <= 'z');
      }
      hasData |= walk.has(at + 4, "IDAT");
      boolean last = walk.has(at + 4, "IEND");
      // The end is read first, since a chunk that the input does not hold is not worth a CRC.
      walk.require(walk.big(at + 8 + length, 4) == walk.crc32(at + 4, 4 + length));
      walk.sure();
      at += 12 + length;
      if (last) {
        walk.require(hasData);
        return at;
      }
    }
  }
}
