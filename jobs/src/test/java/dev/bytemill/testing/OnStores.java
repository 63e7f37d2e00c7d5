package dev.bytemill.testing;

import dev.bytemill.engine.DirectEngine;
import dev.bytemill.engine.Engine;
import dev.bytemill.io.store.Stores;
import dev.bytemill.spark.Platform;
import dev.bytemill.spark.SparkSettings;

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
