package dev.bytemill.io.util;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes one call to a store for each item of a list. Threads are added only while calls are slow,
 * so a local disk gets one for each core at most, and a remote store many.
 */
public final class Parallel {
  /** Below the 96 connections that S3A allows by default. */
  private static final int MAX_THREADS = 64;

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private static final long SLOW_CALL_NANOS = 1_000_000;

  /** What each system call adds to that, even before the JIT has compiled its caller. */
  private static final long SYSTEM_CALL_NANOS = 100_000;

  /** From here on, even quick calls are worth a thread for each core. */
  private static final int MANY_CALLS = 2000;

  /** A call with a result. */
  public interface Call<T, R> {
    R on(T item) throws IOException;
  }

  /** A call without a result. */
  public interface Action<T> {
    void on(T item) throws IOException;
  }

  /** Makes the call for an index, and says of how many system calls it was made, if of many. */
  private interface Step {
    int on(int index) throws IOException;
  }

  private final int size;
  private final Step step;
  private int next;
  private int threads = 1;

  /**
   * Rises with quick calls. One may lose its core now and then, so a slow one among many says
   * nothing.
   */
  private int quick;

  private int failedAt = Integer.MAX_VALUE;
  private @Nullable Throwable failure;

  private Parallel(int size, Step step) {
    this.size = size;
    this.step = step;
  }

  /** The results in order. After a failure no call starts, and the first in order is thrown. */
  public static <T, R> List<R> map(List<T> items, Call<T, R> call) throws IOException {
    return map(items, call, result -> 0);
  }

  /**
   * The same for calls that may take long without being slow, as each is made of many system calls.
   * Its result tells of how many.
   */
  public static <T, R> List<R> map(List<T> items, Call<T, R> call, ToIntFunction<R> systemCalls)
      throws IOException {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    new Parallel(
            items.size(),
            i -> {
              R result = call.on(items.get(i));
              results.set(i, result);
              return systemCalls.applyAsInt(result);
            })
        .run();
    return results;
  }

  /** As {@link #map}, for calls that throw no checked exception. */
  public static <T, R> List<R> compute(List<T> items, Function<T, R> call) {
    return compute(items, call, result -> 0);
  }

  /** The same, for calls that throw no checked exception. */
  public static <T, R> List<R> compute(
      List<T> items, Function<T, R> call, ToIntFunction<R> systemCalls) {
    try {
      return map(items, call::apply, systemCalls);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> void forEach(List<T> items, Action<T> action) throws IOException {
    new Parallel(
            items.size(),
            i -> {
              action.on(items.get(i));
              return 0;
            })
        .run();
  }

  private void run() throws IOException {
    if (size >= MANY_CALLS) {
      useEveryCore();
    }
    work();
    Throwable thrown = awaitThreads();
    if (thrown instanceof IOException e) {
      throw e;
    } else if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    } else if (thrown != null) {
      throw new IOException(thrown);
    }
  }

  private void work() {

    for (int i = take(); i >= 0; i = take()) {
      try {
        long start = System.nanoTime();
        int systemCalls = step.on(i);
        took(System.nanoTime() - start, systemCalls);
      } catch (Throwable e) {
        fail(i, e);
      }
    }
  }

  private synchronized void took(long nanos, int systemCalls) {
    boolean slow = nanos > SLOW_CALL_NANOS + systemCalls * SYSTEM_CALL_NANOS;
    if (slow && quick == 0) {
      addThreads(3);
    } else if (nanos > SLOW_CALL_NANOS) {
      useEveryCore();
    }
    quick = slow ? quick / 2 : Math.min(quick + 1, 64);
  }

  private synchronized void useEveryCore() {
    addThreads(CORES - threads);
  }

  /** The next index, or -1 when the calling thread is to stop. */
  private synchronized int take() {
    if (next < size && failure == null) {
      return next++;
    }
    threads--;
    notifyAll();
    return -1;
  }

  private synchronized void addThreads(int wanted) {
    for (int more = Math.min(wanted, size - next - 1); more > 0 && threads < MAX_THREADS; more--) {
      Thread thread = new Thread(this::work, "bytemill-store");
      thread.setDaemon(true);
      thread.start();
      threads++;
    }
  }

  private synchronized void fail(int index, Throwable cause) {
    if (index < failedAt) {
      failedAt = index;
      failure = cause;
    }
  }

  private synchronized @Nullable Throwable awaitThreads() {
    boolean interrupted = false;
    while (threads > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
        fail(-1, new CancellationException());
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return failure;
  }
}
