package dev.bytemill.engine;

import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Kernel;

/** One thing that a task gives. A task gives its outputs in the order of its splits and offsets. */
public sealed interface TaskOutput<P> {
  /** Roughly the memory that a partial result takes besides the kernel's own value. */
  long OVERHEAD = 256;

  /**
   * What one fold made of a range.
   *
   * @param input the input's place in the job's list
   * @param last whether nothing after this range is needed of the input
   */
  record Partial<P>(int input, long start, long end, boolean last, P value)
      implements TaskOutput<P> {}

  /** An input could not be worked on any further. The task goes on with its next split. */
  record Failed<P>(int input, Failure failure) implements TaskOutput<P> {}

  /** Outputs that wait on a disk, as {@link OutputCodec} encodes them. */
  record Spilled<P>(Spill spill) implements TaskOutput<P> {}

  /** Roughly the memory that an output takes. */
  static <P> long weight(TaskOutput<P> output, Kernel<P> kernel) {
    return OVERHEAD + (output instanceof Partial<P> partial ? kernel.weight(partial.value) : 0);
  }
}
