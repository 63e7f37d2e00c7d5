package dev.bytemill.job;

import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.compare.Difference;
import dev.bytemill.kernel.compare.RunEncoder;
import dev.bytemill.kernel.compare.RunsKernel;
import dev.bytemill.output.Summary;
import dev.bytemill.output.Table;
import java.util.List;

/** Finds where two files differ. */
public record CompareJob(boolean all, List<String> names) implements Job {

  public CompareJob {
    if (names.size() != 2) {
      throw Failure.usage("give two files to compare, not " + names.size());
    }
    if (names.stream().allMatch("-"::equals)) {
      throw Failure.usage("standard input (-) can be read only once; name it once");
    }
  }

  @Override
  public void run(JobContext context) {
    context.inputs().neverSkip();
    Input a = context.inputs().one(names.get(0));
    Input b = context.inputs().one(names.get(1));
    Input difference = Difference.of(a, b);
    Table table = context.outputs().table(new RunEncoder().columns(), RowFormat.TEXT);
    Ranges ranges = new Ranges(context.summary(), table);
    if (all) {
      context
          .scans()
          .export(
              List.of(difference),
              new RunsKernel(true),
              new RunEncoder(),
              table,
              ReusePolicy.under(""),
              index -> ranges);
    } else {
      context.scans().stream(
          List.of(difference), new RunsKernel(false), ReusePolicy.under(""), index -> ranges);
    }
    if (difference.sized() && a.length() != b.length()) {
      ranges.add(difference.end(), a.start() + Math.max(a.length(), b.length()));
    }
    ranges.flush();
  }

  /** Joins the runs that splits have cut. */
  private final class Ranges implements ResultSink<RunsKernel.Runs> {
    private final Summary summary;
    private final Table table;
    private long start;
    private long end;
    private boolean any;

    Ranges(Summary summary, Table table) {
      this.summary = summary;
      this.table = table;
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

    void add(long from, long to) {
      summary.mismatch(true);
      if (from != end || start == end) {
        flush();
        start = from;
      }
      end = to;
    }

    void flush() {
      if (start < end && (all || !any)) {
        any = true;
        table.row(() -> "offset " + start + ", length " + (end - start), start, end - start);
      }
      start = end;
    }
  }
}
