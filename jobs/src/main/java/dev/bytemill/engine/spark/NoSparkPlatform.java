package dev.bytemill.engine.spark;

import dev.bytemill.engine.Engine;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.Stores;

/** For a program without a Spark context. Hadoop is loaded only for a remote path. */
public final class NoSparkPlatform implements Platform {
  @Override
  public Stores stores(SparkSettings settings) {
    return new Stores(() -> SparkStartup.plainStore(settings));
  }

  @Override
  public Engine sparkEngine(SparkSettings settings, Stores stores) {
    throw Failure.usage("Bytemill.local() starts no Spark context; use Bytemill.on(context)");
  }

  @Override
  public boolean prefersSpark() {
    return false;
  }
}
