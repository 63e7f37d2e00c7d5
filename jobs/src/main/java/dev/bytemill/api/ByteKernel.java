package dev.bytemill.api;

import java.io.Serializable;

/**
 * Your own work on bytes: a fold of each block into a partial result, and a merge of the results of
 * neighbours. Run it with {@link Bytemill#fold}.
 *
 * <p><b>The law.</b> However a file is cut into blocks, and however the merges are grouped, the
 * result is the same. So {@link #merge} is associative, and {@link #empty} changes nothing. It need
 * not be commutative: the left result always lies just before the right. {@link KernelLaws} tests
 * this.
 *
 * <p>A kernel travels to the executors by Java serialization, and many threads call it at once, so
 * it must not change. A block may be folded twice, if its task is retried.
 *
 * @param <P> the partial result, which is never null, and never changed once it is made. It must be
 *     {@link Serializable}, unless the kernel is a {@link StoredKernel}.
 */
public interface ByteKernel<P> extends Serializable {
  /** The most bytes of a look-ahead, a look-behind or a record. */
  int MAX_REACH = 64 << 20;

  /** The result of no bytes. */
  P empty();

  /** The result of one block. */
  P fold(Block block);

  /** The result of two neighbouring ranges of one file. */
  P merge(P left, P right);

  /** How many bytes past its end each block must show. */
  default int lookAhead() {
    return 0;
  }

  /** How many bytes before its start each block must show. */
  default int lookBehind() {
    return 0;
  }

  /**
   * Blocks hold whole records of this length, counted from where reading starts. Only the last
   * block of a file can end within a record.
   */
  default int recordLength() {
    return 1;
  }
}
