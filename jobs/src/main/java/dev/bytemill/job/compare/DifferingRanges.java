package dev.bytemill.job.compare;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.compare.Difference;
import dev.bytemill.kernel.compare.RunsKernel;
import dev.bytemill.output.Summary;

/** Joins the runs that splits have cut, for one pair of inputs. */
final class DifferingRanges implements ResultSink<RunsKernel.Runs> {
  /** Takes a range that differs. */
  interface Row {
    void write(long offset, long length);
  }

  private final Difference pair;
  private final boolean all;
  private final Summary summary;
  private final Row row;
  private long start;
  private long end;
  private boolean any;

  DifferingRanges(Input difference, boolean all, Summary summary, Row row) {
    this.pair = (Difference) difference.content();
    this.all = all;
    this.summary = summary;
    this.row = row;
  }

  @Override
  public boolean accept(RunsKernel.Runs runs) {
    for (int i = 0; i < runs.bounds().length; i += 2) {
      add(runs.bounds()[i], runs.bounds()[i + 1]);
    }
    if (end < runs.end()) {
      flush();
    }
    return all || !any;
  }

  @Override
  public void rowsWritten() {
    summary.mismatch(true);
    flush();
  }

  /** The tail of the longer file differs too. */
  @Override
  public void finish() {
    if (pair.size() != Content.UNKNOWN && pair.a().length() != pair.b().length()) {
      add(pair.size(), pair.a().start() + Math.max(pair.a().length(), pair.b().length()));
    }
    flush();
  }

  private void add(long from, long to) {
    summary.mismatch(true);
    if (from != end || start == end) {
      flush();
      start = from;
    }
    end = to;
  }

  private void flush() {
    if (start < end && (all || !any)) {
      any = true;
      row.write(start, end - start);
    }
    start = end;
  }
}
