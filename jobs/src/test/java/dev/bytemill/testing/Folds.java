package dev.bytemill.testing;

import dev.bytemill.engine.OutputCodec;
import dev.bytemill.engine.Task;
import dev.bytemill.engine.TaskOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.ChunkReader;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Partition;
import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.SplitPlanner;
import java.util.ArrayList;
import java.util.List;

/** Runs a kernel over an input at chosen split, buffer and budget sizes. */
public final class Folds {
  private Folds() {}

  /** The partial results in order, each having passed through the kernel's encoding. */
  public static <P> List<P> partials(
      Kernel<P> kernel, Input input, long splitSize, int buffer, long budget) {
    List<P> partials = new ArrayList<>();
    Framing framing = kernel.framing();
    for (Partition partition :
        new SplitPlanner(List.of(input), framing).all(splitSize, Integer.MAX_VALUE)) {
      Task.Observer<P> observer =
          new Task.Observer<>() {
            @Override
            public void read(long bytes) {}

            @Override
            public boolean add(TaskOutput<P> output) {
              if (output instanceof TaskOutput.Failed<P> failed) {
                throw failed.failure();
              }
              TaskOutput<P> sent =
                  OutputCodec.decode(OutputCodec.encode(List.of(output), kernel), kernel).get(0);
              return partials.add(((TaskOutput.Partial<P>) sent).value());
            }
          };
      new Task<>(kernel, observer, budget, 1)
          .run(
              partition.inputs(),
              new PartitionReader(
                  partition.narrow(framing).splits().iterator(),
                  framing,
                  Stores.localOnly(),
                  ChunkReader.newBuffer(framing, buffer)));
    }
    return partials;
  }

  public static <P> P total(Kernel<P> kernel, Input input, long splitSize, int buffer) {
    return partials(kernel, input, splitSize, buffer, Long.MAX_VALUE).stream()
        .reduce(kernel.identity(), kernel::merge);
  }
}
