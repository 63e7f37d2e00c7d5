package dev.bytemill.engine.spark;

import dev.bytemill.engine.Engine;
import dev.bytemill.io.store.Stores;
import java.util.Map;

/** Starts Spark for one command: in local mode, unless a master is named. */
public final class NewSparkPlatform implements Platform {
  @Override
  public Stores stores(SparkSettings settings) {
    return new Stores(() -> SparkStartup.store(settings));
  }

  @Override
  public Engine sparkEngine(SparkSettings settings, Stores stores) {
    return SparkStartup.engine(settings, stores);
  }

  @Override
  public boolean prefersSpark() {
    return DeployMode.bySparkSubmit();
  }

  /** Starts Spark now and leaves it running, as YARN needs even of a command that runs no task. */
  public static Platform started() {
    return new RunningSparkPlatform(
        SparkStartup.context(new SparkSettings("bytemill", null, Map.of(), false)));
  }
}
