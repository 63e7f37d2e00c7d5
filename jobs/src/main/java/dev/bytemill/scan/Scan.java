package dev.bytemill.scan;

import dev.bytemill.engine.Batch;
import dev.bytemill.engine.Engine;
import dev.bytemill.engine.Piece;
import dev.bytemill.engine.Task;
import dev.bytemill.engine.TaskResult;
import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.notation.Sizes;
import dev.bytemill.source.Input;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.Partition;
import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.Split;
import dev.bytemill.split.SplitPlanner;
import dev.bytemill.store.Stores;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a kernel over inputs and delivers its results in order.
 *
 * <p>Two batches are under way at a time, so that the engine works while the driver writes. When a
 * task stops early, or an input is not wanted to its end, both are cancelled and planning starts
 * again from the point of delivery. Streams are read on the driver.
 */
public final class Scan<P> implements AutoCloseable {
  private static final int BATCHES_AHEAD = 2;
  private static final long STREAM_BUDGET = 4L << 20;

  private final List<Input> inputs;
  private final Kernel<P> kernel;
  private final Setting setting;
  private final Delivery<P> delivery;
  private final Deque<Batch<P>> batches = new ConcurrentLinkedDeque<>();
  private @Nullable Pacer pacer;
  private volatile boolean closed;

  /**
   * What a scan runs in.
   *
   * @param engine asked for only if there are splits to run
   * @param splitSize the size of a split, given the engine's parallelism
   */
  public record Setting(
      String title,
      Stores stores,
      Supplier<Engine> engine,
      IntToLongFunction splitSize,
      ScanListener listener) {}

  /** A scan that asks {@code sinks} for each input's sink, by the input's index. */
  public Scan(
      List<Input> inputs,
      Kernel<P> kernel,
      IntFunction<Sink<P>> sinks,
      Journal<P> journal,
      Setting setting) {
    this.inputs = inputs;
    this.kernel = kernel;
    this.setting = setting;
    this.delivery = new Delivery<>(inputs, sinks, journal, setting.listener());
  }

  public void run() {
    for (int index = delivery.index(); index < inputs.size(); index = delivery.index()) {
      Input input = inputs.get(index);
      long position = delivery.resumeAt(index);
      // Going on with a compressed file means unpacking its start again, which must happen only
      // once.
      if (input.content().driverOnly() || (!input.sized() && position > input.start())) {
        stream(new Split(index, input, position, input.end(), true));
      } else {
        try {
          runBatches(
              new SplitPlanner(
                  inputs,
                  kernel.framing(),
                  index,
                  i -> i < delivery.index() ? SplitPlanner.DONE : delivery.resumeAt(i)));
        } finally {
          cancelBatches();
        }
      }
    }
  }

  private void stream(Split split) {
    ChunkFeed feed =
        new PartitionReader(List.of(split).iterator(), kernel.framing(), setting.stores());
    try {
      new Task<>(
              kernel,
              feed,
              bytes -> {
                checkOpen();
                setting.listener().reading(bytes);
              })
          .stream(
              STREAM_BUDGET,
              piece -> {
                boolean more = delivery.deliver(piece, split);
                setting.listener().idle();
                return more;
              });
    } catch (Failure e) {
      delivery.fail(e);
    }
    setting.listener().partitionDone();
  }

  private void runBatches(SplitPlanner planner) {
    Engine engine = setting.engine().get();
    if (pacer == null) {
      pacer =
          new Pacer(
              setting.splitSize().applyAsLong(engine.parallelism()),
              Runtime.getRuntime().maxMemory());
    }
    while (true) {
      while (batches.size() < BATCHES_AHEAD && planner.hasNext()) {
        submit(planner, engine, pacer.next(engine.parallelism()));
      }
      Batch<P> batch = batches.peek();
      if (batch == null) {
        return;
      }
      for (int i = 0; i < batch.partitions().size(); i++) {
        List<Split> splits = batch.partitions().get(i).splits();
        if (splits.get(splits.size() - 1).index() < delivery.index()) {
          return; // The rest of that input is not wanted, so do not wait for it.
        }
        setting.listener().idle();
        TaskResult<P> result = batch.take(i);
        pacer.observe(bytesIn(splits, result), result.weight(), batch.budget());
        setting.listener().partitionDone();
        if (!deliver(splits, result)) {
          return;
        }
      }
      batches.remove(batch);
    }
  }

  private void submit(SplitPlanner planner, Engine engine, Pacer.Plan plan) {
    List<Partition> partitions = new ArrayList<>();
    while (partitions.size() < plan.tasks() && planner.hasNext()) {
      partitions.add(planner.next(plan.splitSize()));
    }
    Batch<P> batch =
        new Batch<>(
            kernel, partitions, plan.budget(partitions.size()), setting.listener()::reading);
    batches.add(batch);
    checkOpen();
    Split first = partitions.get(0).splits().get(0);
    long bytes = partitions.stream().mapToLong(Partition::weight).sum();
    engine.start(
        batch,
        setting.title()
            + ": "
            + Sizes.show(bytes)
            + " from "
            + first.input().name()
            + " at "
            + first.start());
  }

  /** Says whether the partition was done whole, so that those planned after it still fit. */
  private boolean deliver(List<Split> splits, TaskResult<P> result) {
    List<Piece<P>> pieces = result.pieces();
    for (int k = 0; k < splits.size(); k++) {
      Split split = splits.get(k);
      if (split.index() < delivery.index()) {
        continue;
      }
      if (split.index() != delivery.index() || split.start() != delivery.resumeAt(split.index())) {
        throw new IllegalStateException("a result for " + split + " came out of order");
      }
      if (k >= pieces.size()) {
        if (k == pieces.size() && result.failure() != null) {
          delivery.fail(result.failure());
        }
        return false;
      }
      if (delivery.deliver(pieces.get(k), split) && !pieces.get(k).complete()) {
        return false;
      }
    }
    return true;
  }

  private static long bytesIn(List<Split> splits, TaskResult<?> result) {
    long bytes = 0;
    for (int k = 0; k < result.pieces().size(); k++) {
      Split split = splits.get(k);
      Piece<?> piece = result.pieces().get(k);
      bytes += piece.complete() ? split.weight() : piece.end() - split.start();
    }
    return bytes;
  }

  private void checkOpen() {
    if (closed) {
      throw new CancellationException();
    }
  }

  private void cancelBatches() {
    // The later batch goes first, or its tasks would start as those of the earlier one stop.
    for (Batch<P> batch = batches.pollLast(); batch != null; batch = batches.pollLast()) {
      batch.close();
    }
  }

  /** Stops the scan, from any thread. */
  @Override
  public void close() {
    closed = true;
    cancelBatches();
  }
}
