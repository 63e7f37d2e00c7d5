package dev.bytemill.format.carve;

import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** One stream of xz, whose decoder checks its blocks, its index and its footer. */
final class XzFile {
  /** Enough for {@code xz -9}. */
  private static final int MEMORY_KIB = 96 * 1024;

  /** A decoder needs a dictionary before it can refuse anything. */
  private static final int START_COST = 64 * 1024;

  private XzFile() {}

  static long length(Walk walk) {
    walk.require(walk.crc32(6, 2) == walk.little(8, 4));
    walk.sure();
    walk.decoded(START_COST);
    return Decoders.decode(
        walk,
        Long.MAX_VALUE,
        in -> new SingleXZInputStream(in, MEMORY_KIB, BasicArrayCache.getInstance()));
  }
}
