package dev.bytemill.engine.spark;

import dev.bytemill.engine.Engine;
import dev.bytemill.io.store.Stores;

/**
 * Provides a job's stores and its Spark engine. Nothing of either is loaded before a method is
 * called.
 */
public interface Platform {
  Stores stores(SparkSettings settings);

  Engine sparkEngine(SparkSettings settings, Stores stores);

  /** Whether Spark is there anyway, so that {@code --engine auto} should use it. */
  boolean prefersSpark();
}
