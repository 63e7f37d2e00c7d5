package dev.bytemill.search;

import dev.bytemill.simd.Words;

/** A set of words that may say yes wrongly, but never no: one bit for each hash value. */
final class WordFilter {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final long[] bits;
  private final int shift;

  /** With 128 bits a word, under 1% of answers are wrong; the cap keeps it in the level-3 cache. */
  WordFilter(int words) {
    int log = Math.min(26, Math.max(12, 64 - Long.numberOfLeadingZeros(words * 128L - 1)));
    bits = new long[1 << (log - 6)];
    shift = 64 - log;
  }

  static int hash(long word, int shift) {
    return (int) ((word * MULTIPLIER) >>> shift);
  }

  void add(long word) {
    int hash = hash(word, shift);
    bits[hash >>> 6] |= 1L << hash;
  }

  boolean mayHold(long word) {
    int hash = hash(word, shift);
    return (bits[hash >>> 6] >>> hash & 1) != 0;
  }

  /**
   * The first of {@code from, from + stride, ...} whose masked word may be here; or past {@code
   * to}.
   */
  int next(byte[] bytes, int from, int to, int stride, long mask) {
    long[] table = bits;
    int down = shift;
    int last = table.length - 1;
    int i = from;
    for (; i < to - 3 * stride; i += 4 * stride) {
      int a = hash(Words.getLong(bytes, i) & mask, down);
      int b = hash(Words.getLong(bytes, i + stride) & mask, down);
      int c = hash(Words.getLong(bytes, i + 2 * stride) & mask, down);
      int d = hash(Words.getLong(bytes, i + 3 * stride) & mask, down);
      long any =
          table[a >>> 6 & last] >>> a
              | table[b >>> 6 & last] >>> b
              | table[c >>> 6 & last] >>> c
              | table[d >>> 6 & last] >>> d;
      if ((any & 1) != 0) {
        break;
      }
    }
    while (i < to && !mayHold(Words.getLong(bytes, i) & mask)) {
      i += stride;
    }
    return i;
  }
}
