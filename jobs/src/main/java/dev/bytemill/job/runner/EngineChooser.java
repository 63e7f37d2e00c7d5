package dev.bytemill.job.runner;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.DirectEngine;
import dev.bytemill.engine.Engine;
import dev.bytemill.engine.spark.Platform;
import dev.bytemill.engine.spark.SparkSettings;
import dev.bytemill.failure.Attempt;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.output.Messages;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts a job's engine when its first task needs one. */
public final class EngineChooser {

  private final RunSpec options;
  private final Platform platform;
  private final SparkSettings settings;
  private final Stores stores;
  private final Messages messages;
  private final Resources resources;
  private volatile @Nullable Engine engine;
  private boolean preferDirect;

  EngineChooser(
      RunSpec options,
      Platform platform,
      SparkSettings settings,
      Messages messages,
      Resources resources) {
    this.options = options;
    this.platform = platform;
    this.settings = settings;
    this.stores = platform.stores(settings);
    this.messages = messages;
    this.resources = resources;
  }

  SparkSettings settings() {
    return settings;
  }

  /** Where the driver may keep scratch files. */
  public Path scratchFolder() {
    return settings.localDirectory();
  }

  Stores stores() {
    return stores;
  }

  /**
   * Uses Spark only if asked to, for output that a person waits for and the driver must write
   * anyway.
   */
  public void preferDirect() {
    preferDirect = true;
  }

  /** Has the driver's own threads do all further work, so that no task runs twice. */
  public void leaveSpark() {
    if (engine != null) {
      resources.add(engine);
    }
    engine = new DirectEngine(stores);
  }

  /**
   * Whether the engine may start while some names are being listed. Spark may not if one is local,
   * since its own scratch files could be listed.
   */
  boolean mayStartDuring(List<String> names) {
    return !wantsSpark()
        || names.stream()
            .noneMatch(name -> Attempt.of(() -> Location.parse(name).isLocal()).orElse(true));
  }

  private boolean wantsSpark() {
    return switch (options.engine()) {
      case SPARK -> true;
      case DIRECT -> false;
      case AUTO ->
          options.master() != null
              || (!preferDirect
                  && (platform.prefersSpark() || settings.all().containsKey("spark.master")));
    };
  }

  Engine forInputs(List<Input> inputs) {
    if (engine == null) {

      engine = wantsSpark() ? platform.sparkEngine(settings, stores) : new DirectEngine(stores);
    }
    if (!engine.onThisHost() && inputs.stream().anyMatch(input -> input.content().hostBound())) {
      messages.warn(
          "a device, or a file written in place, is not the same on another host, so the driver"
              + " does this work itself");
      leaveSpark();
    }
    return requireNonNull(engine);
  }

  /** Null if no task has needed one. */
  @Nullable Engine started() {
    return engine;
  }
}
