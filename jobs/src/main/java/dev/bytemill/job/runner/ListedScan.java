package dev.bytemill.job.runner;

import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.engine.scan.Checkpoint;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.RowEncoder;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A kernel's run over inputs, which begins to read them while they are still being listed. No
 * result is handed over until the whole list has passed its checks, so the kernel must write
 * nothing itself.
 */
public final class ListedScan<P> {
  private final ScanRunner scans;
  private final Kernel<P> kernel;
  private final List<Input> inputs = new ArrayList<>();
  private boolean mayReadAhead;
  private ScanRunner.@Nullable Opened<P> begun;

  ListedScan(ScanRunner scans, Kernel<P> kernel, boolean mayReadAhead) {
    this.scans = scans;
    this.kernel = kernel;
    this.mayReadAhead = mayReadAhead;
  }

  /** Takes the next inputs, and hears whether the listing goes on. */
  void add(List<Input> listed, boolean goesOn) {
    inputs.addAll(listed);
    if (mayReadAhead && goesOn) {
      if (begun == null) {
        begun = scans.open(inputs, kernel, Checkpoint.none(inputs), ScanReporter.Role.INPUT);
      }
      mayReadAhead = begun.scan().readAhead();
    }
  }

  public List<Input> inputs() {
    return Collections.unmodifiableList(inputs);
  }

  /** As {@link ScanRunner#stream(List, Kernel, ReusePolicy, IntFunction)}. */
  public void stream(ReusePolicy<P> reuse, IntFunction<ResultSink<P>> sinks) {
    if (begun == null) {
      scans.stream(inputs, kernel, reuse, sinks);
    } else {
      scans.finish(begun, inputs, sinks);
    }
  }

  /** As {@link ScanRunner#stream(List, Kernel, IntFunction)}. */
  public void stream(IntFunction<ResultSink<P>> sinks) {
    stream(ReusePolicy.under(""), sinks);
  }

  /** As {@link ScanRunner#export}. */
  public void export(RowEncoder<P> encoder, Table table, IntFunction<ResultSink<P>> sinks) {
    if (table.staged() == null) {
      stream(sinks);
    } else {
      scans.export(inputs, kernel, encoder, table, sinks);
    }
  }

  /** As {@link ScanRunner#reduce}. */
  public void reduce(BiConsumer<Input, P> totals) {
    stream(index -> ResultSink.merging(kernel, total -> totals.accept(inputs.get(index), total)));
  }
}
