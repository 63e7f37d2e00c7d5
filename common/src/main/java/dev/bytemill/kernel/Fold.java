package dev.bytemill.kernel;

import dev.bytemill.split.Chunk;

/**
 * A kernel at work on consecutive chunks of one input.
 *
 * @param <P> the partial result
 */
public interface Fold<P> extends AutoCloseable {
  /**
   * Takes a chunk, and returns the index up to which it was dealt with. Anything short of {@link
   * Chunk#to} ends this fold, as when its output has used up the budget. The first call always
   * takes something, or fails.
   */
  int accept(Chunk chunk);

  /**
   * Takes zeros that follow the last chunk without seeing them; their margins are zeros too. It
   * returns how many it took, in whole units. The rest come as chunks.
   */
  default long acceptZeros(long offset, long length) {
    return 0;
  }

  /** The result so far. Whatever the fold wrote is durable when this returns. */
  P finish();

  /** Whether the fold has all that is wanted of its input, so that reading can stop. */
  default boolean satisfied() {
    return false;
  }

  /** Roughly the bytes of output that the fold holds and could pass on now. */
  default long held() {
    return 0;
  }

  /** Releases what the fold has open, whether or not it finished. */
  @Override
  default void close() {}
}
