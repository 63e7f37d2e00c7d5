package dev.bytemill.engine.spark;

import dev.bytemill.engine.PendingTask;
import dev.bytemill.engine.ResultQueue;
import dev.bytemill.failure.Failure;
import dev.bytemill.mapreduce.EngineAccess;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/** In local mode tasks run in the driver's JVM, so kernels and results pass by reference. */
final class LocalTasks extends PartitionFunction {
  private static final long serialVersionUID = 1L;
  private static final Map<String, BiConsumer<TaskContext, Iterator<Object>>> JOBS =
      new ConcurrentHashMap<>();

  private final String id;

  private LocalTasks(String id) {
    this.id = id;
  }

  static <P> LocalTasks register(
      String id, List<PendingTask<P>> tasks, ResultQueue<P> results, int slots) {
    JOBS.put(
        id,
        (context, values) ->
            results.run(
                tasks.get(context.partitionId()),
                () ->
                    untilCancelled(
                        context, EngineAccess.chunks(values, results.kernel().framing())),
                slots,
                bytes -> countInput(context, bytes)));
    return new LocalTasks(id);
  }

  /** A task's failure may reach the driver before Spark's word that the job was cancelled. */
  private static ChunkFeed untilCancelled(TaskContext context, ChunkFeed feed) {
    return new ChunkFeed() {
      @Override
      public @Nullable Chunk next() {
        try {
          context.killTaskIfInterrupted();
          return feed.next();
        } catch (TaskKilledException e) {
          throw new Failure(Failure.Kind.DATA, "Spark cancelled a task: " + e.reason(), e);
        }
      }

      @Override
      public void close() {
        feed.close();
      }
    };
  }

  static void forget(String id) {
    JOBS.remove(id);
  }

  @Override
  byte[] run(TaskContext context, Iterator<Object> values) {
    BiConsumer<TaskContext, Iterator<Object>> job = JOBS.get(id);
    if (job == null) {
      throw new IllegalStateException(
          "the job is over, or its tasks have a class loader of their own");
    }
    job.accept(context, values);
    return new byte[0];
  }
}
