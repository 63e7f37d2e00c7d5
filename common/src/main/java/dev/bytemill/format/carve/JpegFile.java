package dev.bytemill.format.carve;

/**
 * JPEG, after ITU-T T.81: segments in their order, and scans with restart markers that count up.
 */
final class JpegFile {
  private static final int END = 0xD9;
  private static final int SCAN = 0xDA;
  private static final int RESTART = 0xD0;

  private JpegFile() {}

  static long length(Walk walk) {
    long samples = 0;
    boolean scanned = false;
    for (long at = 2; ; ) {
      walk.require(walk.u8(at) == 0xFF);
      int marker = walk.u8(at + 1);
      if (marker == 0xFF) {
        at++;
        continue;
      } else if (marker == END) {
        walk.require(scanned);
        return at + 2;
      }
      walk.require(marker >= 0xC0 && (marker < RESTART || marker >= SCAN));
      long length = walk.big(at + 2, 2);
      walk.require(length >= 2);
      if (marker < RESTART && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
        int components = walk.u8(at + 9);
        walk.require(samples == 0 && length == 8 + 3L * components);
        // A height of 0 is given later, in a segment of its own.
        long height = walk.big(at + 5, 2);
        samples = components * walk.big(at + 7, 2) * (height == 0 ? 0xFFFF : height);
        walk.require(samples > 0);
        walk.sure();
      } else if (at == 2 && (walk.has(at + 4, "JFIF\0") || walk.has(at + 4, "Exif\0"))) {
        walk.sure();
      }
      if (marker == SCAN) {
        walk.require(samples > 0 && length == 6 + 2L * walk.u8(at + 4));
        scanned = true;
      }
      at = marker == SCAN ? afterScan(walk, at + 2 + length, samples) : at + 2 + length;
    }
  }

  /** No sample takes eight bytes, even with the padding of its block. */
  private static long afterScan(Walk walk, long from, long samples) {
    long limit = from + 8 * samples + 4096;
    int restarts = 0;
    for (long at = walk.find(0xFF, from, limit); ; at = walk.find(0xFF, at + 1, limit)) {
      int next = walk.u8(at + 1);
      if ((next & ~7) == RESTART) {
        walk.require(next == RESTART + restarts++ % 8);
      } else if (next != 0 && next != 0xFF) {
        return at;
      }
    }
  }
}
