package dev.bytemill.testing;

import dev.bytemill.engine.DirectEngine;
import dev.bytemill.engine.Engine;
import dev.bytemill.engine.spark.Platform;
import dev.bytemill.engine.spark.SparkSettings;
import dev.bytemill.io.store.Stores;

/** A platform whose tasks run on threads, on stores that a test chose. */
record OnStores(Stores stores) implements Platform {
  @Override
  public Stores stores(SparkSettings settings) {
    return stores;
  }

  @Override
  public boolean prefersSpark() {
    return false;
  }

  @Override
  public Engine sparkEngine(SparkSettings settings, Stores used) {
    return new DirectEngine(used);
  }
}
