package dev.bytemill.engine.spark;

import dev.bytemill.engine.Engine;
import dev.bytemill.engine.JvmReport;
import dev.bytemill.engine.ResultQueue;
import dev.bytemill.io.store.Stores;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Runs tasks on a Spark context. */
public final class SparkEngine implements Engine {
  private static final long WAIT_FOR_EXECUTORS_MILLIS = 5_000;

  private final JavaSparkContext spark;
  private final boolean owned;
  private final Stores stores;
  private final Supplier<Configuration> hadoop;
  private final AtomicReference<JvmReport> executors = new AtomicReference<>();

  /** An engine on a context, which it stops in the end only if it is {@code owned}. */
  public SparkEngine(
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
    return slots(spark);
  }

  /** The slots that have registered, or that the settings promise if those are more. */
  public static int slots(JavaSparkContext spark) {
    if (spark.isLocal()) {
      return spark.defaultParallelism();
    }
    SparkConf conf = spark.getConf();
    long promised =
        Math.max(
            conf.getInt("spark.cores.max", 0),
            (long) conf.getInt("spark.executor.instances", 0)
                * conf.getInt("spark.executor.cores", 1));
    if (promised == 0 && !conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      // The list has the driver too. Spark 3.5 has it only in the Scala API.
      while (System.currentTimeMillis() < spark.startTime() + WAIT_FOR_EXECUTORS_MILLIS
          && spark.sc().statusTracker().getExecutorInfos().length < 2) {
        LockSupport.parkNanos(20_000_000);
      }
    }
    return (int)
        Math.max(
            1, Math.max(promised, spark.defaultParallelism()) / conf.getInt("spark.task.cpus", 1));
  }

  @Override
  public <P> Session<P> open(ResultQueue<P> results) {
    // Sending Hadoop's thousand defaults costs more than a small job, and local files need none.
    Configuration conf = stores.usedRemote() ? hadoop.get() : new Configuration(false);
    return new JobSubmitter<>(
        spark,
        results,
        stores,
        conf,
        jvm -> executors.updateAndGet(others -> others == null ? jvm : others.and(jvm)));
  }

  @Override
  public @Nullable JvmReport executors() {
    return executors.get();
  }

  @Override
  public void close() {
    if (owned) {
      spark.stop();
    }
  }
}
