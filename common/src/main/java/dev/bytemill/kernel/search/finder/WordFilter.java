package dev.bytemill.kernel.search.finder;

import dev.bytemill.simd.Words;

/**
 * A set of words that may say yes wrongly, but never no: one bit for each hash value. Its loops
 * have no branch that depends on the data, since real data passes too irregularly to be predicted.
 */
final class WordFilter {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final long[] bits;
  private final int shift;
  private final long mask;

  /**
   * A filter for so many words, of which the bits of a mask count. With 128 bits a word, under 1%
   * of answers are wrong; the cap keeps it in the level-3 cache.
   */
  WordFilter(int words, long mask) {
    int log = Math.min(26, Math.max(12, 64 - Long.numberOfLeadingZeros(words * 128L - 1)));
    this.bits = new long[1 << (log - 6)];
    this.shift = 64 - log;
    this.mask = mask;
  }

  static int hash(long word, int shift) {
    return (int) ((word * MULTIPLIER) >>> shift);
  }

  void add(long word) {
    int hash = hash(word & mask, shift);
    bits[hash >>> 6] |= 1L << hash;
  }

  /** 1 if the word at an index may be here, or else 0. */
  int test(byte[] bytes, int at) {
    int hash = hash(Words.getLong(bytes, at) & mask, shift);
    return (int) (bits[(hash >>> 6) & (bits.length - 1)] >>> hash) & 1;
  }

  /** Bit n says whether the word at {@code from + n} may be here, for four words. */
  int testFour(byte[] bytes, int from) {
    return test(bytes, from)
        | test(bytes, from + 1) << 1
        | test(bytes, from + 2) << 2
        | test(bytes, from + 3) << 3;
  }

  /** Bit n says whether the word at {@code from + n * stride} may be here, for up to 64 words. */
  long testMany(byte[] bytes, int from, int stride, int count) {
    long passed = 0;
    if (stride == 4 && count == Long.SIZE) {
      // With constant steps, the compiler unrolls the loop and checks its bounds once.
      for (int i = 4 * (Long.SIZE - 1); i >= 0; i -= 4) {
        passed = 2 * passed + test(bytes, from + i);
      }
      return passed;
    }
    for (int n = count - 1; n >= 0; n--) {
      passed = 2 * passed + test(bytes, from + n * stride);
    }
    return passed;
  }
}
