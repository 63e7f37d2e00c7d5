package dev.bytemill.engine.scan;

import dev.bytemill.kernel.Kernel;
import java.util.function.Consumer;

/** Takes the partial results of one input on the driver, in offset order. */
public interface ResultSink<P> {
  /** Takes the next result, and says whether more of this input is wanted. */
  boolean accept(P partial);

  /** Called when the last result came from a checkpoint, with the bytes that it covers. */
  default void reused(long bytes) {}

  /**
   * Hears that a task has written the next rows itself, so that any row held back must go first.
   */
  default void rowsWritten() {}

  /** Ends an input that was read to its end, or as far as was wanted. */
  default void finish() {}

  /** A sink that wants all of its input. */
  static <P> ResultSink<P> each(Consumer<P> results) {
    return partial -> {
      results.accept(partial);
      return true;
    };
  }

  /** A sink that merges an input's results and hands over the total. */
  static <P> ResultSink<P> merging(Kernel<P> kernel, Consumer<P> total) {
    return new ResultSink<>() {
      private P merged = kernel.identity();

      @Override
      public boolean accept(P partial) {
        merged = kernel.merge(merged, partial);
        return true;
      }

      @Override
      public void finish() {
        total.accept(merged);
      }
    };
  }
}
