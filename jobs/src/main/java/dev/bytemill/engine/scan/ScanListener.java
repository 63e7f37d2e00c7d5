package dev.bytemill.engine.scan;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;

/** Receives the progress and the failures of a scan. */
public interface ScanListener {
  /** Tasks in this JVM have read some more. Called from any thread. */
  default void reading(long bytes) {}

  /** A range of an input has reached its sink, freshly read or from a checkpoint. */
  default void delivered(Input input, long bytes, boolean reused) {}

  /** The results of a further partition have begun to arrive. */
  default void partitionDone() {}

  /** The driver is about to wait, so flush any buffered output. */
  default void idle() {}

  /** A stream has ended at an offset. */
  default void streamEnded(Input input, long end) {}

  /** An input cannot be read. Returning passes over the rest of it; throwing ends the scan. */
  default void unreadable(Input input, Failure failure) {
    throw failure;
  }
}
