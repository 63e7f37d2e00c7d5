package dev.bytemill.testing;

import dev.bytemill.engine.Piece;
import dev.bytemill.engine.Task;
import dev.bytemill.engine.TaskResult;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Wire;
import dev.bytemill.source.Input;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.ChunkReader;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Partition;
import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.Split;
import dev.bytemill.split.SplitPlanner;
import dev.bytemill.store.Stores;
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
      Split split = partition.narrow(framing).splits().get(0);
      Piece<P> piece;
      do {
        ChunkFeed feed =
            new PartitionReader(
                List.of(split).iterator(),
                framing,
                Stores.localOnly(),
                ChunkReader.newBuffer(framing, buffer));
        TaskResult<P> result = new Task<>(kernel, feed, bytes -> {}).run(1, budget);
        if (result.failure() != null) {
          throw result.failure();
        }
        piece = result.pieces().get(0);
        partials.add(Wire.decode(kernel, Wire.encode(kernel, piece.partial())));
        split = new Split(0, split.input(), piece.end(), split.end(), split.whole());
      } while (!piece.complete());
    }
    return partials;
  }

  public static <P> P total(Kernel<P> kernel, Input input, long splitSize, int buffer) {
    return partials(kernel, input, splitSize, buffer, Long.MAX_VALUE).stream()
        .reduce(kernel.identity(), kernel::merge);
  }
}
