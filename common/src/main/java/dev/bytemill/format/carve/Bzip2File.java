package dev.bytemill.format.carve;

import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** One stream of bzip2, whose decoder checks the CRC of each block and of the whole. */
final class Bzip2File {
  /** A decoder needs this much memory before it can refuse anything. */
  private static final int START_COST = 64 * 1024;

  private Bzip2File() {}

  static long length(Walk walk) {
    walk.require(walk.has(4, "1AY&SY") || walk.has(4, "\027rE8P\220"));
    walk.sure();
    walk.decoded(START_COST);
    return Decoders.decode(walk, Long.MAX_VALUE, BZip2CompressorInputStream::new);
  }
}
