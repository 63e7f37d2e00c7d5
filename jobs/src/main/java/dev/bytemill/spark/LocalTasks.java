package dev.bytemill.spark;

import dev.bytemill.engine.Batch;
import dev.bytemill.mapreduce.EngineAccess;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;

/** In local mode tasks run in the driver's JVM, so kernels and results pass by reference. */
final class LocalTasks extends PartitionFunction {
  private static final long serialVersionUID = 1L;
  private static final Map<String, Batch<?>> BATCHES = new ConcurrentHashMap<>();

  private final String id;

  private LocalTasks(String id) {
    this.id = id;
  }

  static LocalTasks register(String id, Batch<?> batch) {
    BATCHES.put(id, batch);
    return new LocalTasks(id);
  }

  static void forget(String id) {
    BATCHES.remove(id);
  }

  @Override
  byte[] run(TaskContext task, Iterator<Object> values) {
    Batch<?> batch = BATCHES.get(id);
    if (batch == null) {
      throw new IllegalStateException(
          "the job is over, or its tasks have a class loader of their own");
    }
    batch.execute(
        task.partitionId(),
        () -> EngineAccess.chunks(values, batch.kernel().framing()),
        bytes -> countInput(task, bytes));
    return new byte[0];
  }
}
