package dev.bytemill.api;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A kernel that can store its partial results, and so can run {@linkplain Bytemill#withCheckpoint
 * with a checkpoint}.
 *
 * @param <P> the partial result
 */
public interface StoredKernel<P> extends ByteKernel<P> {
  /**
   * Change this whenever the code gives other results, or stores them in another way. A checkpoint
   * is reused only by a kernel of the same class, the same version, and the same serialized fields.
   */
  String version();

  /** Writes a partial result. */
  void write(P partial, DataOutput out) throws IOException;

  /** Reads all that {@link #write} wrote. */
  P read(DataInput in) throws IOException;
}
