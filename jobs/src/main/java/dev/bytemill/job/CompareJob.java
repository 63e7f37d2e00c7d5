package dev.bytemill.job;

import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.kernel.compare.Difference;
import dev.bytemill.kernel.compare.RunEncoder;
import dev.bytemill.kernel.compare.RunsKernel;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds where two files differ. */
@Command(
    name = "compare",
    header = "Find where two files differ; exit code 1 if they do.",
    footer = {
      "  bytemill compare disk.img /dev/sdb",
      "  bytemill compare --all --format csv before.img after.img"
    })
public final class CompareJob extends Job {
  @Option(names = "--all", description = "Every range that differs, not only the first.")
  boolean all;

  @Parameters(
      paramLabel = "A B",
      arity = "1..*",
      hideParamSyntax = true,
      description = "Files, devices or URIs; one may be - for standard input.")
  List<String> names = new ArrayList<>();

  @Override
  void run(JobRunner run) {
    if (names.size() != 2) {
      throw Failure.usage("give two files to compare, not " + names.size());
    }
    if (names.stream().allMatch("-"::equals)) {
      throw Failure.usage("standard input (-) can be read only once; name it once");
    }
    run.inputs().neverSkip();
    Input a = run.inputs().one(names.get(0));
    Input b = run.inputs().one(names.get(1));
    Input difference = Difference.of(a, b);
    Table table = run.outputs().table(new RunEncoder().columns(), RowFormat.TEXT);
    Ranges ranges = new Ranges(run, table);
    if (all) {
      run.scans()
          .export(
              List.of(difference),
              new RunsKernel(true),
              new RunEncoder(),
              table,
              ReusePolicy.under(""),
              index -> ranges);
    } else {
      run.scans().stream(
          List.of(difference), new RunsKernel(false), ReusePolicy.under(""), index -> ranges);
    }
    if (difference.sized() && a.length() != b.length()) {
      ranges.add(difference.end(), a.start() + Math.max(a.length(), b.length()));
    }
    ranges.flush();
  }

  /** Joins the runs that splits have cut. */
  private final class Ranges implements ResultSink<RunsKernel.Runs> {
    private final JobRunner run;
    private final Table table;
    private long start;
    private long end;
    private boolean any;

    Ranges(JobRunner run, Table table) {
      this.run = run;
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
      run.mismatch(true);
      flush();
    }

    void add(long from, long to) {
      run.mismatch(true);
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
