package dev.bytemill.kernel;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;

/**
 * Where a fold starts.
 *
 * @param budget bytes of output after which the fold should stop
 * @param heap this task's share of the JVM's heap
 */
public record FoldContext(Input input, long start, long budget, long heap, Stores stores) {
  /** The same, for a fold that starts at another offset. */
  public FoldContext at(long offset) {
    return new FoldContext(input, offset, budget, heap, stores);
  }
}
