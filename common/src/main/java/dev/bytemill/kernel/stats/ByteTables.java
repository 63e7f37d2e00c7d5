package dev.bytemill.kernel.stats;

import dev.bytemill.simd.Simd;
import dev.bytemill.simd.Words;
import java.util.Arrays;

/**
 * Counts byte values in eight tables at once, so that a run of one value does not wait on one
 * counter. Stretches of zeros, which fill much of a disk, are skipped by vector.
 */
final class ByteTables {
  private static final int TABLES = 8;
  private static final int STRETCH = 512;

  /** Below this, adding the tables up costs more than they save. */
  private static final int MIN_BYTES = 4096;

  private final int[] tables = new int[TABLES * Histogram.VALUES];

  /** Adds the bytes of {@code [from, to)} to the counts. */
  void add(byte[] bytes, int from, int to, long[] counts) {
    int at = from;
    if (to - from >= MIN_BYTES) {
      for (; at <= to - STRETCH; at += STRETCH) {
        if (Words.getLong(bytes, at) == 0
            && Simd.LOOPS.skipZeros(bytes, at, at + STRETCH) == at + STRETCH) {
          counts[0] += STRETCH;
        } else {
          addStretch(tables, bytes, at);
        }
      }
      for (int i = 0; i < tables.length; i++) {
        counts[i % Histogram.VALUES] += tables[i];
      }
      Arrays.fill(tables, 0);
    }
    for (; at < to; at++) {
      counts[bytes[at] & 0xFF]++;
    }
  }

  private static void addStretch(int[] tables, byte[] bytes, int from) {
    if (tables.length < TABLES * Histogram.VALUES) {
      throw new AssertionError(); // Tells the compiler that no index below needs checking.
    }
    for (int i = from; i < from + STRETCH; i += TABLES) {
      tables[bytes[i] & 0xFF]++;
      tables[0x100 + (bytes[i + 1] & 0xFF)]++;
      tables[0x200 + (bytes[i + 2] & 0xFF)]++;
      tables[0x300 + (bytes[i + 3] & 0xFF)]++;
      tables[0x400 + (bytes[i + 4] & 0xFF)]++;
      tables[0x500 + (bytes[i + 5] & 0xFF)]++;
      tables[0x600 + (bytes[i + 6] & 0xFF)]++;
      tables[0x700 + (bytes[i + 7] & 0xFF)]++;
    }
  }
}
