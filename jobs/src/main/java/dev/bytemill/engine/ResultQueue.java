package dev.bytemill.engine;

import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds the outputs of tasks, which end in any order, until the driver takes them in input order.
 *
 * <p>Outputs stay in memory up to a limit. Past it, a task in this JVM spills if the driver is
 * waiting for a slower task, and waits if the driver itself is what is slow.
 */
public final class ResultQueue<P> implements AutoCloseable {
  /** A task whose whole output is smaller than this never spills or waits. */
  public static final long SMALL_BYTES = 1024;

  private static final long WAIT_FOR_TASKS_SECONDS = 10;

  private final Kernel<P> kernel;
  private final long memoryLimit;
  private final SpillFiles spills;
  private final LongConsumer progress;
  private final List<PendingTask<P>> justFinished = new ArrayList<>();
  private @Nullable PendingTask<P> head;
  private @Nullable Throwable crash;
  private long ids;
  private long inMemory;
  private long onDisk;
  private int unfinished;
  private int running;
  private boolean starved;
  private volatile boolean closed;

  /** {@code progress} hears of the bytes that tasks in this JVM read. */
  public ResultQueue(Kernel<P> kernel, long memoryLimit, SpillFiles spills, LongConsumer progress) {
    this.kernel = kernel;
    this.memoryLimit = memoryLimit;
    this.spills = spills;
    this.progress = progress;
  }

  public Kernel<P> kernel() {
    return kernel;
  }

  public synchronized PendingTask<P> expect(Partition partition) {
    unfinished++;
    return new PendingTask<>(ids++, partition);
  }

  /** How many tasks are running or waiting for a slot. */
  public synchronized int unfinished() {
    return unfinished;
  }

  public synchronized long freeMemory() {
    return memoryLimit - inMemory;
  }

  public synchronized long spilledBytes() {
    return onDisk;
  }

  /** Runs a task on the calling thread, which is one of some number of slots in this JVM. */
  public void run(
      PendingTask<P> task, Supplier<ChunkFeed> feed, int slots, LongConsumer bytesRead) {
    Task.Observer<P> observer =
        new Task.Observer<>() {
          @Override
          public void read(long bytes) {
            requireWanted(task);
            progress.accept(bytes);
            bytesRead.accept(bytes);
          }

          @Override
          public boolean add(TaskOutput<P> output) {
            if (!hold(task, output)) {
              Spill spill = spills.write(OutputCodec.encode(List.of(output), kernel));
              store(task, new TaskOutput.Spilled<>(spill));
            }
            return true;
          }
        };
    countRunning(1);
    try {
      requireWanted(task);
      new Task<>(kernel, observer, foldBytes(slots), slots)
          .run(task.partition().inputs(), feed.get());
    } catch (Throwable e) { // Scala and Kotlin throw checked exceptions without declaring them.
      if (!task.dropped) {
        fail(e);
      }
    } finally {
      finish(task, List.of());
      countRunning(-1);
    }
  }

  /** A kernel prepares itself anew for each fold, so folds are longer where memory allows. */
  private long foldBytes(int slots) {
    return Math.max(Task.FOLD_BYTES, Math.min(4 * Task.FOLD_BYTES, memoryLimit / (8L * slots)));
  }

  private void requireWanted(PendingTask<P> task) {
    if (closed || task.dropped) {
      throw new CancellationException();
    }
  }

  private synchronized void countRunning(int change) {
    running += change;
    notifyAll();
  }

  /** Keeps an output in memory, once there is room; false if it is to be spilled. */
  private synchronized boolean hold(PendingTask<P> task, TaskOutput<P> output) {
    long weight = TaskOutput.weight(output, kernel);
    while (weight > freeMemory()
        && !(task.outputs.isEmpty() && (task == head || weight < SMALL_BYTES))) {
      requireWanted(task);
      if (starved) {
        return false;
      }
      pause(0);
    }
    store(task, output);
    return true;
  }

  private synchronized void store(PendingTask<P> task, TaskOutput<P> output) {
    if (task.dropped) {
      discard(output);
      return;
    }
    task.outputs.add(output);
    count(output, 1);
    if (task == head) {
      starved = false;
      notifyAll();
    }
  }

  private void count(TaskOutput<P> output, int sign) {
    inMemory += sign * TaskOutput.weight(output, kernel);
    onDisk += output instanceof TaskOutput.Spilled<P> spilled ? sign * spilled.spill().size() : 0;
  }

  private static void discard(TaskOutput<?> output) {
    if (output instanceof TaskOutput.Spilled<?> spilled) {
      spilled.spill().delete();
    }
  }

  /** Ends a task with its last outputs. It never blocks, so Spark's scheduler may call it. */
  public synchronized void finish(PendingTask<P> task, List<TaskOutput<P>> outputs) {
    outputs.forEach(output -> store(task, output));
    task.finished = true;
    unfinished--;
    justFinished.add(task);
    notifyAll();
  }

  /** Ends the scan because a task or the engine broke down. */
  public synchronized void fail(Throwable cause) {
    crash = crash == null ? cause : crash;
    notifyAll();
  }

  /** The tasks that have finished since the last call. */
  public synchronized List<PendingTask<P>> takeFinished() {
    List<PendingTask<P>> tasks = List.copyOf(justFinished);
    justFinished.clear();
    return tasks;
  }

  /** The outputs of a task that are still to be taken. */
  public synchronized List<TaskOutput<P>> peek(PendingTask<P> task) {
    return List.copyOf(task.outputs);
  }

  /** Whether a task has finished, and all of its outputs were taken. */
  public synchronized boolean isDrained(PendingTask<P> task) {
    requireSound();
    return task.finished && task.outputs.isEmpty();
  }

  /** The next output of the task that is first in order; null if it has none just now. */
  public synchronized @Nullable TaskOutput<P> poll(PendingTask<P> first) {
    requireSound();
    head = first;
    TaskOutput<P> output = first.outputs.poll();
    starved = output == null && !first.finished;
    if (output != null) {
      count(output, -1);
    }
    notifyAll();
    return output;
  }

  /** As {@link #poll}, but only if the next output is a result for some input. */
  public synchronized @Nullable TaskOutput<P> pollOf(PendingTask<P> first, int input) {
    return first.outputs.peek() instanceof TaskOutput.Partial<P> next && next.input() == input
        ? poll(first)
        : null;
  }

  /** Has the outputs that were read back from a spill come first. */
  public synchronized void putBack(PendingTask<P> task, List<TaskOutput<P>> outputs) {
    for (int i = outputs.size() - 1; i >= 0; i--) {
      task.outputs.addFirst(outputs.get(i));
      count(outputs.get(i), 1);
    }
  }

  /** After a {@link #poll} that gave nothing: waits for an output, or for any task to finish. */
  public synchronized void await() {
    while (starved && justFinished.isEmpty() && crash == null && !closed) {
      pause(0);
    }
  }

  private void requireSound() {
    if (closed) {
      throw new CancellationException();
    } else if (crash instanceof Error error) {
      throw error;
    } else if (crash != null) {
      throw crash instanceof RuntimeException e ? e : new IllegalStateException(crash);
    }
  }

  /** Discards a task's outputs, now and later, and says whether it may still be reading. */
  public synchronized boolean drop(PendingTask<P> task) {
    boolean reading = !task.finished && !task.dropped;
    task.dropped = true;
    for (TaskOutput<P> output : task.outputs) {
      count(output, -1);
      discard(output);
    }
    task.outputs.clear();
    notifyAll();
    return reading;
  }

  /** Stops the tasks in this JVM, and waits briefly for them to let go of files. */
  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(WAIT_FOR_TASKS_SECONDS);
    while (running > 0 && System.nanoTime() < deadline && !Thread.currentThread().isInterrupted()) {
      pause(100);
    }
    spills.close();
  }

  @SuppressWarnings("WaitNotInLoop") // All callers loop.
  private synchronized void pause(long millis) {
    try {
      wait(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      closed = true;
    }
  }
}
