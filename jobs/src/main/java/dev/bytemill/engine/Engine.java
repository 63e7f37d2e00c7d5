package dev.bytemill.engine;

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

  /** Starts a batch's partitions in order, and returns at once. */
  <P> void start(Batch<P> batch, String description);

  /** The narrowest vectors and the most memory of the JVMs that ran tasks. */
  default JvmReport executors() {
    return JvmReport.here();
  }

  @Override
  void close();
}
