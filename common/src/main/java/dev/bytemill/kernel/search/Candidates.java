package dev.bytemill.kernel.search;

import dev.bytemill.kernel.Longs;

/** One thread's state while it searches a block: the bytes, the hits, and what verifiers recall. */
final class Candidates {
  /** Bounds the memory of one block's hits; a denser block is searched in smaller parts. */
  private static final int MAX_HITS = 1 << 18;

  final Longs hits = new Longs();

  /** Two values for each pattern, in which its verifier remembers earlier comparisons. */
  final long[] memory;

  byte[] bytes = new byte[0];
  int limit;

  /** Added to an index, gives a position that no earlier block has used. */
  long epoch;

  Candidates(int patterns) {
    memory = new long[2 * patterns];
  }

  void reset(byte[] bytes, int limit) {
    epoch += this.bytes.length + 1L;
    this.bytes = bytes;
    this.limit = limit;
    hits.clear();
  }

  void hit(int index, int pattern) {
    hits.add((long) index << Integer.SIZE | pattern);
  }

  boolean overflowed() {
    return hits.size() > MAX_HITS;
  }
}
