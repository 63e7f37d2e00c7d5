package dev.bytemill.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs partitions somewhere. An engine has no job logic: it reads splits and calls a task. */
public interface Engine extends AutoCloseable {
  /** What a summary calls it. */
  String name();

  /** How many tasks can run at once just now. */
  int parallelism();

  /** Whether every task is sure to run on the driver's machine. */
  default boolean onThisHost() {
    return true;
  }

  /** Prepares to run the tasks of one scan, whose outputs go to a queue. */
  <P> Session<P> open(ResultQueue<P> results);

  /** The tasks of one scan. */
  interface Session<P> extends AutoCloseable {
    /** Queues tasks behind the earlier ones, and returns at once. */
    void submit(List<PendingTask<P>> tasks, String description);

    /** Tells a task that the queue has dropped to stop, if it cannot see that for itself. */
    default void stop(PendingTask<P> task) {}

    /** Cancels all tasks, and removes what they have spilled. */
    @Override
    default void close() {}
  }

  /** The widest vectors and the most memory of the other JVMs that ran tasks; null if none did. */
  default @Nullable JvmReport executors() {
    return null;
  }

  @Override
  void close();
}
