package dev.bytemill.engine;

import dev.bytemill.failure.Failure;
import org.jspecify.annotations.Nullable;

/** Bytes that a task has put aside until the driver needs them. */
public interface Spill {
  long size();

  /** Null if they are lost, as with their executor. */
  byte @Nullable [] read();

  void delete();

  /** The failure for a disk that takes no more. */
  static Failure failure(String where, Throwable cause) {
    return new Failure(
        Failure.Kind.OUTPUT,
        where
            + ": cannot hold the results that wait for their turn: "
            + Failure.reason(cause)
            + "; set spark.local.dir to a larger disk, or use --output-dir",
        cause);
  }
}
