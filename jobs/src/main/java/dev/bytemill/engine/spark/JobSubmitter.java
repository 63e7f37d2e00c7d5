package dev.bytemill.engine.spark;

import dev.bytemill.engine.Engine;
import dev.bytemill.engine.JvmReport;
import dev.bytemill.engine.OutputCodec;
import dev.bytemill.engine.PendingTask;
import dev.bytemill.engine.ResultQueue;
import dev.bytemill.engine.TaskOutput;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Serialized;
import dev.bytemill.mapreduce.ByteRange;
import dev.bytemill.mapreduce.ByteRangeInputFormat;
import dev.bytemill.mapreduce.EngineAccess;
import dev.bytemill.mapreduce.FileOffset;
import dev.bytemill.mapreduce.FixedRecordInputFormat;
import dev.bytemill.mapreduce.RecordBatch;
import dev.bytemill.mapreduce.WholeFile;
import dev.bytemill.mapreduce.WholeFileInputFormat;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Partition;
import dev.bytemill.split.Split;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** Runs the tasks of one scan as Spark jobs that read through Bytemill's input formats. */
final class JobSubmitter<P> implements Engine.Session<P> {
  private static final int CANCEL_ATTEMPTS = 100;
  private static final long MAX_REPLY = 256 * 1024;

  private final JavaSparkContext spark;
  private final ResultQueue<P> results;
  private final Stores stores;
  private final Configuration conf;
  private final Consumer<JvmReport> executors;
  private final Deque<Thread> jobs = new ConcurrentLinkedDeque<>();

  /** Null if tasks run in this JVM. */
  private final @Nullable Broadcast<SerializedKernel> kernel;

  private volatile boolean closed;

  JobSubmitter(
      JavaSparkContext spark,
      ResultQueue<P> results,
      Stores stores,
      Configuration conf,
      Consumer<JvmReport> executors) {
    this.spark = spark;
    this.results = results;
    this.stores = stores;
    this.conf = conf;
    this.executors = executors;
    boolean here =
        spark.isLocal() && !spark.getConf().getBoolean("spark.executor.userClassPathFirst", false);
    this.kernel = here ? null : spark.broadcast(new SerializedKernel(results.kernel()));
  }

  @Override
  public void submit(List<PendingTask<P>> tasks, String description) {
    String id = "bytemill-" + PartFile.uniqueName();
    jobs.removeIf(job -> !job.isAlive());
    Thread earlier = jobs.peekLast();
    Thread job =
        new Thread(
            () -> {
              try {
                RDD<Object> records = records(tasks, id, description);
                PartitionFunction function =
                    kernel == null
                        ? LocalTasks.register(id, tasks, results, spark.defaultParallelism())
                        : new RemoteTasks(kernel, tasks, replyBytes(tasks.size()));
                awaitSubmission(earlier);
                if (!closed) {
                  // This thread has the caller's group and tags, so that cancelling those works.
                  spark.addJobTag(id);
                  spark.setJobDescription(description);
                  // An interrupt would close the files of a task, which stops between chunks
                  // anyway.
                  spark.setLocalProperty("spark.job.interruptOnCancel", "false");
                  spark.setCallSite(description);
                  spark
                      .sc()
                      .runJob(
                          records,
                          function,
                          new ReplyHandler(tasks),
                          ClassTag$.MODULE$.apply(byte[].class));
                }
              } catch (Throwable e) {
                results.fail(failure(e));
              } finally {
                LocalTasks.forget(id);
              }
            },
            id);
    job.setDaemon(true);
    job.start();
    jobs.add(job);
  }

  /**
   * The replies of all queued tasks must fit the driver's heap, and those of one job Spark's limit.
   */
  private long replyBytes(int tasks) {
    long limit = spark.getConf().getSizeAsMb("spark.driver.maxResultSize", "1g") << 20;
    long share = results.freeMemory() / (2L * Math.max(tasks, results.unfinished()));
    return Math.max(
        ResultQueue.SMALL_BYTES,
        Math.min(Math.min(MAX_REPLY, share), limit == 0 ? MAX_REPLY : limit / (4L * tasks)));
  }

  /**
   * Spark runs jobs in the order in which they reach it, and one that overtook the one before would
   * delay the first results. {@code submitJob} would keep the order, but its signature depends on
   * the version of Scala. A job's thread has the name of its tag.
   */
  private void awaitSubmission(@Nullable Thread job) throws InterruptedException {
    for (int i = 0;
        i < 200
            && job != null
            && job.isAlive()
            && spark.sc().statusTracker().getJobIdsForTag(job.getName()).length == 0;
        i++) {
      job.join(10);
    }
  }

  @SuppressWarnings("unchecked") // The task treats keys and values as plain objects.
  private RDD<Object> records(List<PendingTask<P>> tasks, String id, String description) {
    Configuration own = new Configuration(conf);
    Framing framing = results.kernel().framing();
    List<Partition> partitions = tasks.stream().map(PendingTask::partition).toList();
    boolean whole =
        partitions.stream()
            .flatMap(partition -> partition.splits().stream())
            .anyMatch(Split::whole);
    return EngineAccess.withPlan(
        own,
        id,
        partitions,
        framing,
        spark.isLocal() ? null : stores,
        () -> {
          JavaPairRDD<FileOffset, ?> rdd =
              whole
                  ? spark.newAPIHadoopRDD(
                      own, WholeFileInputFormat.class, FileOffset.class, WholeFile.class)
                  : framing.unit() > 1
                      ? spark.newAPIHadoopRDD(
                          own, FixedRecordInputFormat.class, FileOffset.class, RecordBatch.class)
                      : spark.newAPIHadoopRDD(
                          own, ByteRangeInputFormat.class, FileOffset.class, ByteRange.class);
          if (rdd.setName(description).getNumPartitions() != partitions.size()) {
            throw new IllegalStateException("Spark dropped a partition of " + description);
          }
          return (RDD<Object>) (RDD<?>) rdd.rdd();
        });
  }

  private static Throwable failure(Throwable e) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof Failure) {
        return cause;
      }
    }
    return e instanceof SparkException
        ? new Failure(
            Failure.Kind.DATA, "Spark gave up: " + Failure.reason(e) + "; see --verbose", e)
        : e;
  }

  @Override
  public void stop(PendingTask<P> task) {
    if (kernel != null) {
      SpillBlock.stopSign(kernel.id(), task.id()).write(new byte[1]);
    }
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      // The later jobs go first, or their tasks would start as those of the earlier ones stop.
      for (Thread job = jobs.pollLast(); job != null; job = jobs.pollLast()) {
        if (results.unfinished() == 0) {
          job.join(1000); // It has succeeded, and Spark's UI should say so.
        }
        // Cancelling does nothing until the job has been submitted, so it is repeated.
        for (int i = 0; i < CANCEL_ATTEMPTS && job.isAlive() && !spark.sc().isStopped(); i++) {
          spark.cancelJobsWithTag(job.getName());
          job.join(50);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IllegalStateException e) {
      return; // Spark's own shutdown hook has stopped the context, and its jobs with it.
    }
    if (kernel != null && !spark.sc().isStopped()) {
      kernel.destroy();
    }
  }

  /** Runs on Spark's scheduler thread, once for each partition, and so must not block. */
  private final class ReplyHandler extends AbstractFunction2<Object, byte[], BoxedUnit> {
    private final List<PendingTask<P>> tasks;

    ReplyHandler(List<PendingTask<P>> tasks) {
      this.tasks = tasks;
    }

    @Override
    public BoxedUnit apply(Object index, byte[] bytes) {
      if (bytes.length > 0) {
        TaskReply reply = Serialized.value(bytes, TaskReply.class);
        executors.accept(reply.jvm());
        List<TaskOutput<P>> outputs = new ArrayList<>();
        reply.spilled().forEach(block -> outputs.add(new TaskOutput.Spilled<>(block)));
        outputs.addAll(OutputCodec.decode(reply.rest(), results.kernel()));
        results.finish(tasks.get((Integer) index), outputs);
      }
      return BoxedUnit.UNIT;
    }
  }
}
