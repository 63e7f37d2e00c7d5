package dev.bytemill.engine.spark;

import dev.bytemill.engine.Engine;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.store.Stores;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs on a context that somebody else started, and will stop. */
public record RunningSparkPlatform(JavaSparkContext spark) implements Platform {
  @Override
  public Stores stores(SparkSettings settings) {
    return new Stores(() -> new HadoopStore(hadoop(settings)));
  }

  @Override
  public Engine sparkEngine(SparkSettings settings, Stores stores) {
    if (settings.master() != null) {
      throw Failure.usage(
          "--master has no effect on a Spark context that is already running; leave it out");
    }
    return new SparkEngine(spark, false, stores, () -> hadoop(settings));
  }

  private Configuration hadoop(SparkSettings settings) {
    Configuration conf = new Configuration(spark.hadoopConfiguration());
    SparkSettings.hadoop(settings.given()).forEach(conf::set);
    return conf;
  }

  @Override
  public boolean prefersSpark() {
    return true;
  }
}
