package dev.bytemill.format.carve;

/**
 * GIF, after CompuServe's specification 89a: images and extensions in sub-blocks, and a trailer.
 */
final class GifFile {
  private GifFile() {}

  static long length(Walk walk) {
    walk.require(walk.has(4, "7") || walk.has(4, "9"));
    boolean hasImage = false;
    long at = 13L + colours(walk.u8(10));
    for (int block = walk.u8(at); block != ';'; block = walk.u8(at)) {
      if (block == ',') {
        walk.require(walk.little(at + 5, 2) > 0 && walk.little(at + 7, 2) > 0);
        at += 10 + colours(walk.u8(at + 9));
        int codeSize = walk.u8(at++);
        walk.require(codeSize >= 1 && codeSize <= 11 && walk.u8(at) > 0);
        hasImage = true;
        walk.sure();
      } else {
        walk.require(block == '!' && (walk.u8(at + 1) == 1 || walk.u8(at + 1) >= 0xF9));
        at += 2;
      }
      for (int length = -1; length != 0; at += 1 + length) {
        length = walk.u8(at);
      }
    }
    walk.require(hasImage);
    return at + 1;
  }

  /** The bytes of the colour table that some flags announce. */
  private static int colours(int flags) {
    return flags < 0x80 ? 0 : 6 << (flags & 7);
  }
}
