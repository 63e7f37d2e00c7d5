package dev.bytemill.job.runner;

import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.engine.scan.Checkpoint;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.engine.scan.Scan;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.stage.StagedParts;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.ExportKernel;
import dev.bytemill.kernel.export.RowEncoder;
import dev.bytemill.output.Progress;
import dev.bytemill.output.Table;
import dev.bytemill.split.SplitPlanner;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a job's kernels over its inputs, with its engine, its split size and its checkpoint. */
public record ScanRunner(
    RunSpec options,
    EngineChooser engines,
    CheckpointDirectory checkpoints,
    ScanReporter reporter,
    Resources resources) {

  /** A kill loses the splits that are running, so with a checkpoint they are kept small. */
  private static final long CHECKPOINT_SPLIT = 128L << 20;

  /** With dense output, the results of all running tasks must fit the driver's heap. */
  private static final long DENSE_SPLIT = 4L << 20;

  /** The share of the driver's heap in which results may wait for their turn. */
  private static final int RESULT_SHARE = 8;

  /** Whether the user chose the size of splits. */
  public boolean hasSplitSize() {
    return options.splitSize() != null;
  }

  /** Runs a kernel, and hands each input's results in order to the sink made for its index. */
  public <P> void stream(
      List<Input> inputs,
      Kernel<P> kernel,
      ReusePolicy<P> reuse,
      IntFunction<ResultSink<P>> sinks) {
    try (Checkpoint<P> checkpoint = checkpoints.checkpoint(inputs, kernel, reuse)) {
      run(inputs, kernel, sinks, checkpoint, ScanReporter.Role.INPUT);
    }
  }

  /** As {@link #stream}, when a recorded result depends on nothing but the kernel. */
  public <P> void stream(List<Input> inputs, Kernel<P> kernel, IntFunction<ResultSink<P>> sinks) {
    stream(inputs, kernel, ReusePolicy.under(""), sinks);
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
      IntFunction<ResultSink<P>> sinks) {
    if (table.staged() == null) {
      stream(inputs, kernel, sinks);
      return;
    }
    stream(
        inputs,
        new ExportKernel<>(kernel, encoder, table.output()),
        ifIntact(table.staged(), all -> all.stream().flatMap(one -> one.parts().stream()).toList()),
        index -> new ExportSink<>(sinks.apply(index), table));
  }

  /** Lets a checkpoint stand in for a result only if the parts that it names are undamaged. */
  public <P> ReusePolicy<P> ifIntact(
      @Nullable StagedParts staged, Function<P, List<String>> partsOf) {
    if (staged == null) {
      return ReusePolicy.under("");
    }
    IntactParts intact = new IntactParts(staged, this);
    return new ReusePolicy<>(
        "",
        (partial, recorded) ->
            partsOf.apply(partial).stream().allMatch(part -> intact.has(part, recorded)),
        true);
  }

  private record ExportSink<P>(ResultSink<P> edges, Table table)
      implements ResultSink<List<ExportKernel.Exported<P>>> {
    @Override
    public boolean accept(List<ExportKernel.Exported<P>> all) {
      for (ExportKernel.Exported<P> one : all) {
        edges.accept(one.edge());
        if (!one.parts().isEmpty()) {
          edges.rowsWritten();
          table.add(new RowOutput.Written(List.of(), one.parts(), one.guarded()));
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
        index -> ResultSink.merging(kernel, total -> totals.accept(inputs.get(index), total)));
  }

  /**
   * As {@link #stream}, for a first pass. It is not counted in the summary, and the second reports
   * what cannot be read.
   */
  public <P> void survey(List<Input> inputs, Kernel<P> kernel, IntFunction<ResultSink<P>> sinks) {
    try (Checkpoint<P> checkpoint = checkpoints.checkpoint(inputs, kernel, ReusePolicy.under(""))) {
      run(inputs, kernel, sinks, checkpoint, ScanReporter.Role.EARLIER_OUTPUT);
    }
  }

  /**
   * As {@link #reduce}, over the job's own output: never skipped, recorded or counted in the
   * summary.
   */
  public <P> void readBack(List<Input> inputs, Kernel<P> kernel, ObjIntConsumer<P> totals) {
    readBack(inputs, kernel, totals, ScanReporter.Role.OWN_OUTPUT);
  }

  /** In the role of an earlier run's output, an input that cannot be read gives no total. */
  <P> void readBack(
      List<Input> inputs, Kernel<P> kernel, ObjIntConsumer<P> totals, ScanReporter.Role role) {
    IntFunction<ResultSink<P>> sinks =
        index -> ResultSink.merging(kernel, total -> totals.accept(total, index));
    run(inputs, kernel, sinks, Checkpoint.none(inputs), role);
  }

  private <P> void run(
      List<Input> inputs,
      Kernel<P> kernel,
      IntFunction<ResultSink<P>> sinks,
      Checkpoint<P> checkpoint,
      ScanReporter.Role role) {
    finish(open(inputs, kernel, checkpoint, role), inputs, sinks);
  }

  /** A scan that has delivered nothing yet. */
  record Opened<P>(Scan<P> scan, Progress progress) {}

  <P> Opened<P> open(
      List<Input> inputs, Kernel<P> kernel, Checkpoint<P> checkpoint, ScanReporter.Role role) {
    Progress progress = resources.add(reporter.progress());
    Scan.Setting setting =
        new Scan.Setting(
            engines.settings().title(),
            engines.stores(),
            () -> engines.forInputs(inputs),
            cores -> splitSize(inputs, kernel, cores),
            Runtime.getRuntime().maxMemory() / RESULT_SHARE,
            engines.settings()::localDirectory,
            reporter.listener(progress, role));
    return new Opened<>(resources.add(new Scan<>(inputs, kernel, checkpoint, setting)), progress);
  }

  <P> void finish(Opened<P> opened, List<Input> inputs, IntFunction<ResultSink<P>> sinks) {
    try (Progress progress = opened.progress;
        Scan<P> scan = opened.scan) {
      progress.start(totalLength(inputs));
      scan.run(sinks);
      resources.remove(scan);
    }
  }

  /** Negative if it is unknown. */
  private static long totalLength(List<Input> inputs) {
    long total = 0;
    for (Input input : inputs) {
      if (!input.sized()) {
        return -1;
      }
      total += input.length();
    }
    return total;
  }

  private long splitSize(List<Input> inputs, Kernel<?> kernel, int parallelism) {
    if (options.splitSize() != null) {
      return options.splitSize();
    }
    long size = SplitPlanner.defaultSize(inputs, parallelism);
    return Math.min(
        size,
        kernel.denseOutput()
            ? DENSE_SPLIT
            : options.checkpoint() != null ? CHECKPOINT_SPLIT : size);
  }
}
