package dev.bytemill.engine;

import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.Split;
import dev.bytemill.store.Stores;
import java.util.Iterator;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs tasks on threads of this JVM, for work that is over before Spark would have started. */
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
  public <P> void start(Batch<P> batch, String description) {
    for (int i = 0; i < batch.partitions().size(); i++) {
      int index = i;
      Iterator<Split> splits = batch.partitions().get(index).splits().iterator();
      pool.execute(
          () ->
              batch.execute(
                  index,
                  () -> new PartitionReader(splits, batch.kernel().framing(), stores),
                  bytes -> {}));
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
