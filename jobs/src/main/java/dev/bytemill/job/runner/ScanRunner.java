package dev.bytemill.job.runner;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.DirectEngine;
import dev.bytemill.engine.Engine;
import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.engine.scan.Checkpoint;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.engine.scan.Scan;
import dev.bytemill.engine.scan.ScanListener;
import dev.bytemill.engine.spark.SparkSettings;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.ExportKernel;
import dev.bytemill.kernel.export.RowEncoder;
import dev.bytemill.output.Progress;
import dev.bytemill.output.RowFiles;
import dev.bytemill.output.Table;
import dev.bytemill.split.SplitPlanner;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a command's scans: it chooses the engine, and keeps the progress bar and the summary. */
public final class ScanRunner {
  /** Below this, the direct engine is done before Spark would have started. */
  private static final long SPARK_ABOVE = 1L << 30;

  /** A split is what a kill loses, so with a checkpoint they stay small. */
  private static final long CHECKPOINT_SPLIT = 128L << 20;

  /** With dense output, the results of all running tasks must fit the driver's heap. */
  private static final long DENSE_SPLIT = 4L << 20;

  /** The share of the driver's heap in which results may wait for their turn. */
  private static final int RESULT_SHARE = 8;

  private final JobRunner run;
  private final RunSpec options;
  private final Environment environment;
  private final SparkSettings settings;
  private final Resources resources;
  private volatile @Nullable Engine engine;
  private boolean preferDirect;

  ScanRunner(
      JobRunner run,
      RunSpec options,
      Environment environment,
      SparkSettings settings,
      Resources resources) {
    this.run = run;
    this.options = options;
    this.environment = environment;
    this.settings = settings;
    this.resources = resources;
  }

  /**
   * For output that a person waits for, and that the driver must write anyway: Spark only on
   * request.
   */
  public void preferDirect() {
    preferDirect = true;
  }

  /** Has the driver's own threads do all further work, so that no task runs twice. */
  public void leaveSpark() {
    if (engine != null) {
      resources.add(engine);
    }
    engine = new DirectEngine(run.stores());
  }

  /** Whether the user chose the size of splits. */
  public boolean hasSplitSize() {
    return options.splitSize != null;
  }

  /** Runs a kernel, and hands each input's results in order to the sink made for its index. */
  public <P> void stream(
      List<Input> inputs,
      Kernel<P> kernel,
      ReusePolicy<P> reuse,
      IntFunction<ResultSink<P>> sinks) {
    try (Checkpoint<P> checkpoint = run.checkpoints().checkpoint(inputs, kernel, reuse)) {
      run(inputs, kernel, sinks, checkpoint, Role.INPUT);
    }
  }

  /**
   * As {@link #stream}, for a kernel with many rows. If the table is made of files, the tasks write
   * the rows, and the sinks get only what the encoder has cut off.
   */
  public <P> void export(
      List<Input> inputs,
      Kernel<P> kernel,
      RowEncoder<P> encoder,
      Table table,
      ReusePolicy<P> reuse,
      IntFunction<ResultSink<P>> sinks) {
    RowFiles files = table.files();
    if (files == null) {
      stream(inputs, kernel, reuse, sinks);
      return;
    }
    stream(
        inputs,
        new ExportKernel<>(kernel, encoder, files.output()),
        files.ifIntact(this, all -> all.stream().flatMap(one -> one.parts().stream()).toList()),
        index -> new ExportSink<>(sinks.apply(index), files));
  }

  private record ExportSink<P>(ResultSink<P> edges, RowFiles files)
      implements ResultSink<List<ExportKernel.Exported<P>>> {
    @Override
    public boolean accept(List<ExportKernel.Exported<P>> all) {
      for (ExportKernel.Exported<P> one : all) {
        edges.accept(one.edge());
        if (!one.parts().isEmpty()) {
          edges.rowsWritten();
          files.add(one.parts(), one.guarded());
        }
      }
      return true;
    }

    @Override
    public void finish() {
      edges.finish();
    }
  }

  /** Runs a kernel, and hands over each input's merged result. */
  public <P> void reduce(List<Input> inputs, Kernel<P> kernel, BiConsumer<Input, P> totals) {
    stream(
        inputs,
        kernel,
        ReusePolicy.under(""),
        index -> ResultSink.merging(kernel, total -> totals.accept(inputs.get(index), total)));
  }

  /**
   * As {@link #reduce}, over the job's own output: never skipped, recorded or counted in the
   * summary.
   */
  public <P> void readBack(List<Input> inputs, Kernel<P> kernel, ObjIntConsumer<P> totals) {
    run(
        inputs,
        kernel,
        index -> ResultSink.merging(kernel, total -> totals.accept(total, index)),
        Checkpoint.none(inputs),
        Role.OWN_OUTPUT);
  }

  /** As {@link #readBack}, over an earlier run's output: what cannot be read gives no total. */
  public <P> void readEarlier(List<Input> inputs, Kernel<P> kernel, ObjIntConsumer<P> totals) {
    run(
        inputs,
        kernel,
        index -> ResultSink.merging(kernel, total -> totals.accept(total, index)),
        Checkpoint.none(inputs),
        Role.EARLIER_OUTPUT);
  }

  /** What a scan's inputs are to the job. */
  private enum Role {
    INPUT,
    OWN_OUTPUT,
    EARLIER_OUTPUT
  }

  private <P> void run(
      List<Input> inputs,
      Kernel<P> kernel,
      IntFunction<ResultSink<P>> sinks,
      Checkpoint<P> checkpoint,
      Role role) {
    long total =
        inputs.stream().allMatch(Input::sized)
            ? inputs.stream().mapToLong(Input::length).sum()
            : -1;
    Progress progress =
        resources.add(
            new Progress(total, environment.terminal() && !options.quiet, run.messages()));
    Scan.Setting setting =
        new Scan.Setting(
            settings.title(),
            run.stores(),
            () -> engine(inputs),
            cores -> splitSize(inputs, kernel, cores),
            Runtime.getRuntime().maxMemory() / RESULT_SHARE,
            settings::localDirectory,
            new Listener(progress, role));
    try (progress;
        Scan<P> scan = resources.add(new Scan<>(inputs, kernel, sinks, checkpoint, setting))) {
      scan.run();
      resources.remove(scan);
    }
  }

  private long splitSize(List<Input> inputs, Kernel<?> kernel, int parallelism) {
    if (options.splitSize != null) {
      return options.splitSize;
    }
    long size = SplitPlanner.defaultSize(inputs, parallelism);
    return Math.min(
        size,
        kernel.denseOutput() ? DENSE_SPLIT : options.checkpoint != null ? CHECKPOINT_SPLIT : size);
  }

  private Engine engine(List<Input> inputs) {
    if (engine == null) {
      long bytes =
          inputs.stream()
              .mapToLong(input -> input.sized() ? input.length() : input.content().storedSize())
              .sum();
      boolean spark =
          switch (options.engine) {
            case SPARK -> true;
            case DIRECT -> false;
            case AUTO ->
                options.master != null
                    || (!preferDirect
                        && (environment.platform().prefersSpark()
                            || bytes > SPARK_ABOVE
                            || settings.all().containsKey("spark.master")));
          };
      engine =
          spark
              ? environment.platform().sparkEngine(settings, run.stores())
              : new DirectEngine(run.stores());
    }
    if (!engine.onThisHost() && inputs.stream().anyMatch(input -> input.content().hostBound())) {
      run.messages()
          .warn(
              "a device, or a file written in place, is not the same on another host, so the driver"
                  + " does this work itself");
      leaveSpark();
    }
    return requireNonNull(engine);
  }

  /** The engine, if one was needed. */
  @Nullable Engine engine() {
    return engine;
  }

  private final class Listener implements ScanListener {
    private final Progress progress;
    private final Role role;
    private final boolean counted;

    Listener(Progress progress, Role role) {
      this.progress = progress;
      this.role = role;
      this.counted = role == Role.INPUT;
    }

    @Override
    public void reading(long bytes) {
      progress.reading(bytes);
    }

    @Override
    public void delivered(Input input, long bytes, boolean reused) {
      progress.delivered(bytes, reused);
      if (counted) {
        run.summary()
            .add(
                reused ? "bytes_reused" : "bytes_read",
                reused ? bytes : input.content().cost(bytes));
      }
    }

    @Override
    public void partitionDone() {
      run.summary().add("partitions", counted ? 1 : 0);
    }

    @Override
    public void idle() {
      run.outputs().flush();
    }

    @Override
    public void streamEnded(Input input, long end) {
      if (end < input.end()) {
        run.inputs().endedEarly(input, end);
      }
    }

    @Override
    public void unreadable(Input input, Failure failure) {
      if (role == Role.OWN_OUTPUT) {
        throw failure;
      }
      if (role == Role.INPUT) {
        run.inputs().brokeOff(input.name(), failure);
      }
    }
  }
}
