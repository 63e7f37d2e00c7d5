package dev.bytemill.engine;

import dev.bytemill.io.store.Stores;
import dev.bytemill.split.Framing;
import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.Split;
import java.util.Iterator;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs tasks on threads of this JVM. On one machine, Spark would only add its start. */
public final class DirectEngine implements Engine {
  public static final String NAME = "direct";

  private final Stores stores;
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final ExecutorService pool =
      Executors.newFixedThreadPool(
          threads,
          task -> {
            Thread thread = new Thread(task, "bytemill-task");
            thread.setDaemon(true);
            return thread;
          });

  public DirectEngine(Stores stores) {
    this.stores = stores;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int parallelism() {
    return threads;
  }

  @Override
  public <P> Session<P> open(ResultQueue<P> results) {
    Framing framing = results.kernel().framing();
    return (tasks, description) -> {
      for (PendingTask<P> task : tasks) {
        Iterator<Split> splits = task.partition().splits().iterator();
        pool.execute(
            () ->
                results.run(
                    task,
                    () -> new PartitionReader(splits, framing, stores),
                    threads,
                    bytes -> {}));
      }
    };
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
