package dev.bytemill.engine.scan;

import dev.bytemill.engine.Engine;
import dev.bytemill.engine.OutputCodec;
import dev.bytemill.engine.PendingTask;
import dev.bytemill.engine.ResultQueue;
import dev.bytemill.engine.Spill;
import dev.bytemill.engine.SpillFiles;
import dev.bytemill.engine.Task;
import dev.bytemill.engine.TaskOutput;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.Split;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a kernel over inputs and delivers its results in order.
 *
 * <p>The engine schedules the tasks, and they finish in any order. Their results are checkpointed
 * as they arrive, and wait in a {@link ResultQueue} for their turn. Pipes are read on the driver.
 */
public final class Scan<P> implements AutoCloseable {
  /** As often as Spark tries a task. */
  private static final int MAX_LOSSES = 4;

  private static final long NAP_NANOS = 2_000_000;

  /**
   * What a scan runs in.
   *
   * @param engine asked for only if there are splits to run
   * @param splitSize the size of a split, given the engine's parallelism
   * @param memory how many bytes of results may wait in the driver's heap
   */
  public record Setting(
      String title,
      Stores stores,
      Supplier<Engine> engine,
      IntToLongFunction splitSize,
      long memory,
      Supplier<Path> spillFolder,
      ScanListener listener) {}

  private final List<Input> inputs;
  private final Kernel<P> kernel;
  private final Checkpoint<P> checkpoint;
  private final Setting setting;
  private final Delivery<P> delivery;
  private final ResultQueue<P> results;

  private volatile @Nullable TaskWindow<P> window;
  private volatile boolean closed;
  private @Nullable PendingTask<P> counted;
  private int losses;
  private long lastWoken = System.nanoTime() - NAP_NANOS;

  /** Inputs may be added to the list until {@link #run}. */
  public Scan(List<Input> inputs, Kernel<P> kernel, Checkpoint<P> checkpoint, Setting setting) {
    this.inputs = inputs;
    this.kernel = kernel;
    this.checkpoint = checkpoint;
    this.setting = setting;
    this.delivery = new Delivery<>(inputs, checkpoint, setting.listener());
    this.results =
        new ResultQueue<>(
            kernel,
            setting.memory(),
            new SpillFiles(setting.spillFolder()),
            setting.listener()::reading);
  }

  /**
   * Starts tasks for the inputs that are listed so far, and says whether it is worth calling again
   * when there are more. It delivers nothing, and never waits.
   */
  public boolean readAhead() {
    return window().readAhead();
  }

  /** Reads all inputs, and asks {@code sinks} for the sink of each, by its index. */
  public void run(IntFunction<ResultSink<P>> sinks) {
    while (delivery.advance(sinks)) {
      Input input = inputs.get(delivery.index());
      if (input.content().driverOnly()) {
        readPipe(new Split(delivery.index(), input, delivery.position(), input.end(), true));
      } else {
        step(window(), sinks);
      }
    }
  }

  private TaskWindow<P> window() {
    TaskWindow<P> tasks = window;
    if (tasks == null) {
      tasks = new TaskWindow<>(inputs, results, checkpoint, delivery, setting);
      window = tasks;
    }
    return tasks;
  }

  /** Delivers the next output, or else waits until something has happened. */
  private void step(TaskWindow<P> tasks, IntFunction<ResultSink<P>> sinks) {
    for (PendingTask<P> task : results.takeFinished()) {
      noteFinished(task, tasks);
    }
    PendingTask<P> head = tasks.head();
    TaskOutput<P> output = results.poll(head);
    if (output == null) {
      // To be woken for each small file would cost more than reading it.
      if (System.nanoTime() - lastWoken < NAP_NANOS) {
        LockSupport.parkNanos(NAP_NANOS);
      }
      setting.listener().idle();
      results.await();
      lastWoken = System.nanoTime();
    } else if (output instanceof TaskOutput.Spilled<P> spilled) {
      load(spilled.spill(), head, tasks);
    } else {
      if (head != counted) {
        counted = head;
        setting.listener().partitionDone();
      }
      deliverPacked(output, head, sinks);
    }
  }

  /** Delivers an output, and those of the small inputs that the same task has read after it. */
  private void deliverPacked(
      TaskOutput<P> first, PendingTask<P> head, IntFunction<ResultSink<P>> sinks) {
    for (TaskOutput<P> output = first; output != null; ) {
      int before = delivery.index();
      delivery.deliver(output, head.recorded());
      output =
          delivery.index() > before && delivery.advance(sinks)
              ? results.pollOf(head, delivery.index())
              : null;
    }
  }

  private void noteFinished(PendingTask<P> task, TaskWindow<P> tasks) {
    List<TaskOutput<P>> outputs = results.peek(task);
    // Spilled outputs are checkpointed when they are read back.
    if (outputs.stream().noneMatch(TaskOutput.Spilled.class::isInstance)) {
      for (TaskOutput<P> output : outputs) {
        if (output instanceof TaskOutput.Partial<P> partial) {
          checkpoint.record(partial);
        }
      }
      task.markRecorded();
    }
    TaskOutput<P> last = outputs.isEmpty() ? null : outputs.get(outputs.size() - 1);
    if (last instanceof TaskOutput.Failed
        || (last instanceof TaskOutput.Partial<P> partial && partial.last())) {
      tasks.stopAfter(task);
    }
  }

  private void load(Spill spill, PendingTask<P> head, TaskWindow<P> tasks) {
    byte[] bytes = spill.read();
    spill.delete();
    if (bytes != null) {
      losses = 0;
      results.putBack(head, OutputCodec.decode(bytes, kernel));
    } else if (++losses < MAX_LOSSES) {
      tasks.retry(head);
    } else {
      throw Failure.data(
          ("%s: the results from offset %s were lost with their executor %s times; check the"
                  + " cluster, or use --output-dir")
              .formatted(inputs.get(delivery.index()).name(), delivery.position(), MAX_LOSSES));
    }
  }

  private void readPipe(Split split) {
    Task.Observer<P> observer =
        new Task.Observer<>() {
          @Override
          public void read(long bytes) {
            if (closed) {
              throw new CancellationException();
            }
            setting.listener().reading(bytes);
          }

          @Override
          public boolean add(TaskOutput<P> output) {
            boolean more = delivery.deliver(output, false);
            setting.listener().idle();
            return more;
          }
        };
    new Task<>(kernel, observer, Task.FOLD_BYTES, 1)
        .run(
            new int[] {split.index()},
            new PartitionReader(List.of(split).iterator(), kernel.framing(), setting.stores()));
    setting.listener().partitionDone();
  }

  /** Stops the scan, from any thread. */
  @Override
  public void close() {
    closed = true;
    results.close();
    TaskWindow<P> tasks = window;
    if (tasks != null) {
      tasks.close();
    }
  }
}
