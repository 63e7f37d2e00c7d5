package dev.bytemill.spark;

import dev.bytemill.engine.Batch;
import dev.bytemill.engine.Engine;
import dev.bytemill.engine.JvmReport;
import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.mapreduce.ByteRange;
import dev.bytemill.mapreduce.ByteRangeInputFormat;
import dev.bytemill.mapreduce.EngineAccess;
import dev.bytemill.mapreduce.FileOffset;
import dev.bytemill.mapreduce.FixedRecordInputFormat;
import dev.bytemill.mapreduce.RecordBatch;
import dev.bytemill.mapreduce.WholeFile;
import dev.bytemill.mapreduce.WholeFileInputFormat;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Split;
import dev.bytemill.store.Stores;
import dev.bytemill.write.Part;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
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

/** Runs each batch as one Spark job that reads through Bytemill's input formats. */
public final class SparkEngine implements Engine {
  private static final int CANCEL_ATTEMPTS = 100;

  private final JavaSparkContext spark;
  private final boolean owned;
  private final Stores stores;
  private final Supplier<Configuration> hadoop;
  private final IdentityHashMap<Kernel<?>, Broadcast<SentKernel>> broadcasts =
      new IdentityHashMap<>();
  private final AtomicReference<JvmReport> executors = new AtomicReference<>();
  private @Nullable Thread lastJob;

  /** An engine on a context, which it stops in the end only if it is {@code owned}. */
  SparkEngine(
      JavaSparkContext spark, boolean owned, Stores stores, Supplier<Configuration> hadoop) {
    this.spark = spark;
    this.owned = owned;
    this.stores = stores;
    this.hadoop = hadoop;
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public boolean onThisHost() {
    return spark.isLocal();
  }

  @Override
  public int parallelism() {
    return spark.defaultParallelism();
  }

  @Override
  public <P> void start(Batch<P> batch, String description) {
    String id = "bytemill-" + Part.uniqueName();
    RDD<Object> records = records(batch, id, description);
    boolean local =
        spark.isLocal() && !spark.getConf().getBoolean("spark.executor.userClassPathFirst", false);
    PartitionFunction function = local ? LocalTasks.register(id, batch) : remoteTasks(batch);
    Thread earlier = lastJob;
    Thread job =
        new Thread(
            () -> {
              try {
                awaitSubmission(earlier);
                if (batch.cancelled()) {
                  return;
                }
                spark.setJobGroup(id, description, false);
                spark.setCallSite(description);
                spark
                    .sc()
                    .runJob(
                        records,
                        function,
                        new ReplyHandler<>(batch),
                        ClassTag$.MODULE$.apply(byte[].class));
              } catch (Throwable e) {
                batch.fail(failure(e));
              } finally {
                LocalTasks.forget(id);
              }
            },
            id);
    job.setDaemon(true);
    batch.onCancel(() -> cancel(job, id));
    lastJob = job;
    job.start();
  }

  /**
   * Spark runs jobs in the order in which they reach it, and a batch that overtook the one before
   * would hold back all output. {@code submitJob} would keep the order, but its signature depends
   * on the version of Scala. A job's thread has the name of its group.
   */
  private void awaitSubmission(@Nullable Thread job) throws InterruptedException {
    while (job != null
        && job.isAlive()
        && spark.statusTracker().getJobIdsForGroup(job.getName()).length == 0) {
      job.join(10);
    }
  }

  @SuppressWarnings("unchecked") // The task treats keys and values as plain objects.
  private RDD<Object> records(Batch<?> batch, String id, String description) {
    // Sending Hadoop's thousand defaults costs more than a small job, and local files need none.
    Configuration conf =
        stores.usedRemote() ? new Configuration(hadoop.get()) : new Configuration(false);
    Framing framing = batch.kernel().framing();
    boolean whole =
        batch.partitions().stream()
            .flatMap(partition -> partition.splits().stream())
            .anyMatch(Split::whole);
    return EngineAccess.withPlan(
        conf,
        id,
        batch.partitions(),
        framing,
        stores,
        () -> {
          JavaPairRDD<FileOffset, ?> rdd =
              whole
                  ? spark.newAPIHadoopRDD(
                      conf, WholeFileInputFormat.class, FileOffset.class, WholeFile.class)
                  : framing.unit() > 1
                      ? spark.newAPIHadoopRDD(
                          conf, FixedRecordInputFormat.class, FileOffset.class, RecordBatch.class)
                      : spark.newAPIHadoopRDD(
                          conf, ByteRangeInputFormat.class, FileOffset.class, ByteRange.class);
          if (rdd.setName(description).getNumPartitions() != batch.partitions().size()) {
            throw new IllegalStateException("Spark dropped a partition of " + description);
          }
          return (RDD<Object>) (RDD<?>) rdd.rdd();
        });
  }

  private PartitionFunction remoteTasks(Batch<?> batch) {
    Broadcast<SentKernel> kernel =
        broadcasts.computeIfAbsent(batch.kernel(), k -> spark.broadcast(new SentKernel(k)));
    int[] splits =
        batch.partitions().stream().mapToInt(partition -> partition.splits().size()).toArray();
    return new RemoteTasks(
        kernel, splits, batch.budget(), spark.getConf().getInt("spark.task.maxFailures", 4));
  }

  /** Cancelling does nothing until the job has been submitted, so it is repeated. */
  private void cancel(Thread job, String id) {
    try {
      for (int attempt = 0;
          attempt < CANCEL_ATTEMPTS && job.isAlive() && !spark.sc().isStopped();
          attempt++) {
        spark.cancelJobGroup(id);
        job.join(50);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IllegalStateException e) {
      return; // Spark's own shutdown hook has stopped the context, and its jobs with it.
    }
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
  public JvmReport executors() {
    return Objects.requireNonNullElseGet(executors.get(), JvmReport::here);
  }

  @Override
  public void close() {
    if (owned) {
      spark.stop();
    } else if (!spark.sc().isStopped()) {
      broadcasts.values().forEach(Broadcast::unpersist);
    }
  }

  /** Runs on Spark's scheduler thread, once for each partition, and so must not block. */
  private final class ReplyHandler<P> extends AbstractFunction2<Object, byte[], BoxedUnit> {
    private final Batch<P> batch;

    ReplyHandler(Batch<P> batch) {
      this.batch = batch;
    }

    @Override
    public BoxedUnit apply(Object index, byte[] bytes) {
      if (bytes.length > 0) {
        Reply<P> reply = Reply.decode(batch.kernel(), bytes);
        executors.updateAndGet(others -> others == null ? reply.jvm() : others.and(reply.jvm()));
        batch.complete((Integer) index, reply.result());
      }
      return BoxedUnit.UNIT;
    }
  }
}
