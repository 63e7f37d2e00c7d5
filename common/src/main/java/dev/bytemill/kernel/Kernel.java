package dev.bytemill.kernel;

import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/**
 * A job's work on bytes: a fold over a range, whose partial results merge in offset order.
 *
 * <p><b>The law.</b> However an input is cut into splits and chunks, merging the partial results
 * gives the same value. {@link #merge} is associative, and {@link #identity} changes nothing. A
 * kernel is immutable and shared between threads.
 *
 * @param <P> the partial result, which is never changed once it is made
 */
public interface Kernel<P> extends Serializable {
  Framing framing();

  /** Starts a fold at an offset of an input. */
  Fold<P> begin(FoldContext context);

  /**
   * Starts a fold where another one has just ended, within one split. A pipe cannot be read again
   * to find its state.
   */
  default Fold<P> resume(FoldContext context, P previous) {
    return begin(context);
  }

  P identity();

  /** Roughly the memory that a partial result takes, if that is more than a few numbers. */
  default long weight(P partial) {
    return 0;
  }

  /**
   * Whether its results are about as large as the input, which small splits then keep in memory.
   */
  default boolean denseOutput() {
    return false;
  }

  /** The result for two neighbouring ranges of one input. */
  P merge(P left, P right);

  /** Writes a partial result for an executor's reply or a checkpoint. This is a stored format. */
  void write(P partial, DataOutput out) throws IOException;

  P read(DataInput in) throws IOException;

  /**
   * Every option that affects the partial results. Checkpoints are keyed by it, so it is stored.
   */
  String fingerprint();
}
