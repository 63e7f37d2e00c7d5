package dev.bytemill.engine;

import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.Partition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Partitions that run together, and their results as they come. */
public final class Batch<P> implements AutoCloseable {
  private static final long WAIT_FOR_TASKS_SECONDS = 10;

  private final Kernel<P> kernel;
  private final List<Partition> partitions;
  private final long budget;
  private final LongConsumer progress;
  private final Map<Integer, TaskResult<P>> results = new HashMap<>();
  private @Nullable Throwable crash;
  private Runnable onCancel = () -> {};
  private int running;
  private volatile boolean cancelled;

  /** Each task may hold {@code budget} bytes of output; those in this JVM report their progress. */
  public Batch(Kernel<P> kernel, List<Partition> partitions, long budget, LongConsumer progress) {
    this.kernel = kernel;
    this.partitions = partitions;
    this.budget = budget;
    this.progress = progress;
  }

  public Kernel<P> kernel() {
    return kernel;
  }

  public List<Partition> partitions() {
    return partitions;
  }

  public long budget() {
    return budget;
  }

  public boolean cancelled() {
    return cancelled;
  }

  /** Runs one partition on the calling thread. */
  public void execute(int index, Supplier<ChunkFeed> feed, LongConsumer bytesRead) {
    if (!enter()) {
      return;
    }
    try {
      Task<P> task =
          new Task<>(
              kernel,
              feed.get(),
              bytes -> {
                if (cancelled) {
                  throw new CancellationException();
                }
                progress.accept(bytes);
                bytesRead.accept(bytes);
              });
      complete(index, task.run(partitions.get(index).splits().size(), budget));
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      leave();
    }
  }

  private synchronized boolean enter() {
    running += cancelled ? 0 : 1;
    return !cancelled;
  }

  private synchronized void leave() {
    running--;
    notifyAll();
  }

  public synchronized void complete(int index, TaskResult<P> result) {
    results.put(index, result);
    notifyAll();
  }

  /** Ends the batch because a task or the engine broke down. */
  public synchronized void fail(Throwable cause) {
    crash = crash == null ? cause : crash;
    notifyAll();
  }

  public synchronized void onCancel(Runnable action) {
    onCancel = action;
  }

  /** Waits for a partition's result, and lets go of it. */
  public synchronized TaskResult<P> take(int index) {
    while (!cancelled) {
      TaskResult<P> result = results.remove(index);
      if (result != null) {
        return result;
      }
      if (crash instanceof Error error) {
        throw error;
      }
      if (crash != null) {
        throw crash instanceof RuntimeException e ? e : new IllegalStateException(crash);
      }
      pause(0);
    }
    throw new CancellationException();
  }

  /**
   * Stops what has not finished, and waits briefly for the tasks in this JVM to let go of files.
   */
  @Override
  public void close() {
    Runnable action;
    synchronized (this) {
      cancelled = true;
      action = onCancel;
      notifyAll();
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(WAIT_FOR_TASKS_SECONDS);
      while (running > 0
          && System.nanoTime() < deadline
          && !Thread.currentThread().isInterrupted()) {
        pause(100);
      }
      results.clear();
    }
    action.run();
  }

  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private synchronized void pause(long millis) {
    try {
      wait(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancelled = true;
    }
  }
}
