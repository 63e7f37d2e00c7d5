package dev.bytemill.format.carve;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.bytemill.io.compression.ZstdFrame;

/** One frame of Zstandard, after RFC 8878: its blocks give its end, and then it must decode. */
final class ZstdFile {
  private static final int MAX_BLOCK = 128 * 1024;
  private static final int COMPRESSED = 2;

  /** The largest that zstd decodes without being asked to, 128 MiB. */
  private static final int MAX_WINDOW_LOG = 27;

  private ZstdFile() {}

  static long length(Walk walk) {
    int descriptor = walk.u8(4);
    // Neither the reserved bits, nor a dictionary, without which nothing can be checked.
    walk.require((descriptor & 0x1B) == 0);
    boolean checkable = (descriptor & 4) != 0 || ZstdFrame.sizeBytes(descriptor) > 0;
    long at = ZstdFrame.headerBytes(descriptor);
    for (boolean last = false; !last; ) {
      int header = (int) walk.little(at, 3);
      last = (header & 1) != 0;
      walk.require(
          (header >> 1 & 3) <= COMPRESSED && header >> 3 <= MAX_BLOCK && (last || header >> 3 > 0));
      if ((header >> 1 & 3) == COMPRESSED) {
        checkable = true;
        walk.sure();
      }
      at += ZstdFrame.blockBytes(header);
    }
    walk.require(checkable);
    walk.limit((descriptor & 0x20) != 0 || 10 + (walk.u8(5) >> 3) <= MAX_WINDOW_LOG);
    return Decoders.decode(walk, at + (descriptor & 4), ZstdInputStreamNoFinalizer::new);
  }
}
