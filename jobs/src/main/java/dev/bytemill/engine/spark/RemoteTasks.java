package dev.bytemill.engine.spark;

import dev.bytemill.engine.JvmReport;
import dev.bytemill.engine.OutputCodec;
import dev.bytemill.engine.PendingTask;
import dev.bytemill.engine.Task;
import dev.bytemill.engine.TaskOutput;
import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Serialized;
import dev.bytemill.mapreduce.EngineAccess;
import dev.bytemill.simd.Simd;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;

/** Runs a task on an executor in another JVM. Output past a limit stays there, in blocks. */
final class RemoteTasks extends PartitionFunction {
  private static final long serialVersionUID = 1L;
  private static final long BLOCK_BYTES = 4L << 20;
  private static final long ASK_EVERY_NANOS = 1_000_000_000;

  private final Broadcast<SerializedKernel> kernel;
  private final long[] ids;
  private final int[][] inputs;
  private final long replyBytes;

  /** {@code replyBytes} is how much output a task may send in its reply. */
  <P> RemoteTasks(Broadcast<SerializedKernel> kernel, List<PendingTask<P>> tasks, long replyBytes) {
    this.kernel = kernel;
    this.ids = tasks.stream().mapToLong(PendingTask::id).toArray();
    this.inputs = tasks.stream().map(task -> task.partition().inputs()).toArray(int[][]::new);
    this.replyBytes = replyBytes;
  }

  @Override
  byte[] run(TaskContext context, Iterator<Object> values) {
    return Serialized.bytes(new Attempt<>(kernel.value().get(), context).run(values));
  }

  private final class Attempt<P> implements Task.Observer<P> {
    private final Kernel<P> work;
    private final TaskContext context;
    private final SparkConf conf = SparkEnv.get().conf();
    private final List<SpillBlock> spilled = new ArrayList<>();
    private final List<TaskOutput<P>> held = new ArrayList<>();
    private final int mark = Simd.mark();
    private long heldBytes;
    private long asked = System.nanoTime() - ASK_EVERY_NANOS;

    Attempt(Kernel<P> work, TaskContext context) {
      this.work = work;
      this.context = context;
    }

    TaskReply run(Iterator<Object> values) {
      int cores = conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
      try {
        read(0);
        new Task<>(
                work, this, Task.FOLD_BYTES, Math.max(1, cores / conf.getInt("spark.task.cpus", 1)))
            .run(inputs[context.partitionId()], EngineAccess.chunks(values, work.framing()));
        byte[] rest = takeHeld();
        if (rest.length > replyBytes) {
          spill(rest);
          rest = new byte[0];
        }
        return new TaskReply(spilled, rest, JvmReport.since(mark));
      } catch (RuntimeException e) {
        spilled.forEach(SpillBlock::delete);
        if (e instanceof CancellationException) {
          return new TaskReply(List.of(), new byte[0], JvmReport.since(mark));
        }
        throw e;
      }
    }

    @Override
    public void read(long bytes) {
      context.killTaskIfInterrupted();
      countInput(context, bytes);
      if (System.nanoTime() - asked >= ASK_EVERY_NANOS) {
        asked = System.nanoTime();
        if (SpillBlock.stopSign(kernel.id(), ids[context.partitionId()]).exists()) {
          throw new CancellationException();
        }
      }
    }

    @Override
    public boolean add(TaskOutput<P> output) {
      if (output instanceof TaskOutput.Failed<P> failed
          && failed.failure().kind() != Failure.Kind.DATA
          && failed.failure().getCause() != null
          && context.attemptNumber() + 1 < conf.getInt("spark.task.maxFailures", 4)) {
        throw failed
            .failure(); // A store's fault may pass, or be this host's alone, so let Spark try
        // again.
      }
      if (heldBytes >= BLOCK_BYTES) {
        spill(takeHeld());
      }
      held.add(output);
      heldBytes += TaskOutput.weight(output, work);
      return true;
    }

    private byte[] takeHeld() {
      byte[] bytes = OutputCodec.encode(held, work);
      held.clear();
      heldBytes = 0;
      return bytes;
    }

    private void spill(byte[] bytes) {
      SpillBlock block =
          new SpillBlock(
              kernel.id(), "spill" + context.taskAttemptId() + "_" + spilled.size(), bytes.length);
      block.write(bytes);
      spilled.add(block);
    }
  }
}
