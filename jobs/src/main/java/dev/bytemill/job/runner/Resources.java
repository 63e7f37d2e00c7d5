package dev.bytemill.job.runner;

import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;

/** What a run must release, last in first out, whether it ends by itself or by a signal. */
final class Resources {
  private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();
  private volatile boolean closed;

  <T extends AutoCloseable> T add(T resource) {
    open.push(resource);
    if (closed) {
      close(problem -> {});
      throw new CancellationException();
    }
    return resource;
  }

  void remove(AutoCloseable resource) {
    open.remove(resource);
  }

  /** Closes everything, whatever fails on the way. */
  void close(Consumer<Exception> problems) {
    closed = true;
    for (AutoCloseable resource = open.poll(); resource != null; resource = open.poll()) {
      try {
        resource.close();
      } catch (Exception e) {
        problems.accept(e);
      }
    }
  }
}
