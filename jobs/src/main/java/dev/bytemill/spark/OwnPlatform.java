package dev.bytemill.spark;

import dev.bytemill.engine.Engine;
import dev.bytemill.io.store.Stores;
import java.util.Map;

/** Starts Spark for one command: in local mode, unless a master is named. */
public final class OwnPlatform implements Platform {
  @Override
  public Stores stores(SparkSettings settings) {
    return new Stores(() -> Startup.store(settings));
  }

  @Override
  public Engine sparkEngine(SparkSettings settings, Stores stores) {
    return Startup.engine(settings, stores);
  }

  @Override
  public boolean prefersSpark() {
    return Submission.bySparkSubmit();
  }

  /** Starts Spark now and leaves it running, as YARN needs even of a command that runs no task. */
  public static Platform started() {
    return new SharedPlatform(
        Startup.context(new SparkSettings("bytemill", null, Map.of(), false)));
  }
}
