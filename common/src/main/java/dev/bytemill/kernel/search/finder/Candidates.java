package dev.bytemill.kernel.search.finder;

import dev.bytemill.kernel.Longs;

/** One thread's state while it searches a block: the bytes, the hits, and what verifiers recall. */
public final class Candidates {
  /** The longest block whose indexes fit a hit. */
  public static final int MAX_BLOCK = 1 << 20;

  /** Bounds the memory of one block's hits; a denser block is searched in smaller parts. */
  private static final int MAX_HITS = 1 << 18;

  private static final int LENGTH_BITS = 22;
  private static final int PATTERN_BITS = 21;

  /** Each holds an index within the block, a pattern and a length, and so sorts in that order. */
  public final Longs hits = new Longs();

  /** Two values for each pattern, in which its verifier remembers earlier comparisons. */
  final long[] memory;

  public byte[] bytes = new byte[0];
  public int limit;

  /** Added to an index, gives a position that no earlier block has used. */
  long epoch;

  private int start;

  public Candidates(int patterns) {
    memory = new long[2 * patterns];
  }

  public void reset(byte[] bytes, int start, int limit) {
    epoch += this.bytes.length + 1L;
    this.bytes = bytes;
    this.start = start;
    this.limit = limit;
    hits.clear();
  }

  public void hit(int index, int pattern, int length) {
    hits.add(((long) (index - start) << PATTERN_BITS | pattern) << LENGTH_BITS | length);
  }

  public int index(int hit) {
    return start + (int) (hits.get(hit) >>> (PATTERN_BITS + LENGTH_BITS));
  }

  public int pattern(int hit) {
    return (int) (hits.get(hit) >>> LENGTH_BITS) & ((1 << PATTERN_BITS) - 1);
  }

  public int length(int hit) {
    return (int) hits.get(hit) & ((1 << LENGTH_BITS) - 1);
  }

  public boolean overflowed() {
    return hits.size() > MAX_HITS;
  }
}
