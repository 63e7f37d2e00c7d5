package dev.bytemill.testing;

import dev.bytemill.engine.DirectEngine;
import dev.bytemill.engine.Engine;
import dev.bytemill.engine.ResultQueue;
import dev.bytemill.engine.spark.Platform;
import dev.bytemill.engine.spark.SparkSettings;
import dev.bytemill.io.store.Stores;

/** A platform whose tasks run on threads, and where something happens before one scan starts. */
record Disturbed(int scan, Runnable event) implements Platform {
  @Override
  public Stores stores(SparkSettings settings) {
    return Stores.localOnly();
  }

  @Override
  public boolean prefersSpark() {
    return true;
  }

  @Override
  public Engine sparkEngine(SparkSettings settings, Stores stores) {
    Engine direct = new DirectEngine(stores);
    return new Engine() {
      private int started;

      @Override
      public String name() {
        return direct.name();
      }

      @Override
      public int parallelism() {
        return direct.parallelism();
      }

      @Override
      public <P> Session<P> open(ResultQueue<P> results) {
        if (started++ == scan) {
          event.run();
        }
        return direct.open(results);
      }

      @Override
      public void close() {
        direct.close();
      }
    };
  }
}
