package dev.bytemill.spark;

import dev.bytemill.engine.JvmReport;
import dev.bytemill.engine.Task;
import dev.bytemill.engine.TaskResult;
import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.mapreduce.EngineAccess;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;

/** Runs a task on an executor in another JVM. */
final class RemoteTasks extends PartitionFunction {
  private static final long serialVersionUID = 1L;

  private final Broadcast<SentKernel> kernel;
  private final int[] splits;
  private final long budget;
  private final int attempts;

  RemoteTasks(Broadcast<SentKernel> kernel, int[] splits, long budget, int attempts) {
    this.kernel = kernel;
    this.splits = splits;
    this.budget = budget;
    this.attempts = attempts;
  }

  @Override
  byte[] run(TaskContext task, Iterator<Object> values) {
    return run(kernel.value().get(), task, values);
  }

  private <P> byte[] run(Kernel<P> work, TaskContext task, Iterator<Object> values) {
    TaskResult<P> result =
        new Task<>(
                work,
                EngineAccess.chunks(values, work.framing()),
                bytes -> {
                  task.killTaskIfInterrupted();
                  countInput(task, bytes);
                })
            .run(splits[task.partitionId()], budget);
    Failure failure = result.failure();
    if (failure != null
        && failure.kind() != Failure.Kind.DATA
        && failure.getCause() != null
        && task.attemptNumber() + 1 < attempts) {
      throw failure; // A store's fault may pass, or be this host's alone, so let Spark try again.
    }
    return new Reply<>(result, JvmReport.here()).encode(work);
  }
}
