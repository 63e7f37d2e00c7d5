package dev.bytemill.format.carve;

/** One member of gzip, after RFC 1952: it must inflate to the CRC and the size of its trailer. */
final class GzipFile {
  private static final int MAX_TEXT = 4096;

  private GzipFile() {}

  static long length(Walk walk) {
    int flags = walk.u8(3);
    walk.require(flags < 0x20);
    long at = (flags & 4) != 0 ? 12 + walk.little(10, 2) : 10;
    // A name, and a comment.
    for (int text = 8; text <= 16; text *= 2) {
      at = (flags & text) != 0 ? walk.find(0, at, at + MAX_TEXT) + 1 : at;
    }
    Decoders.Inflated data = Decoders.inflate(walk, at + (flags & 2));
    walk.require(
        walk.little(data.end(), 4) == data.crc()
            && walk.little(data.end() + 4, 4) == (data.size() & 0xFFFFFFFFL));
    return data.end() + 8;
  }
}
