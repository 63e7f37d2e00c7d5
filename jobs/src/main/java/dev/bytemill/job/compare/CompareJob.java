package dev.bytemill.job.compare;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.compare.Difference;
import dev.bytemill.kernel.compare.RunEncoder;
import dev.bytemill.kernel.compare.RunsKernel;
import dev.bytemill.output.Table;
import java.util.List;

/** Finds where two files, or two directory trees, differ. */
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
    List<NamedEntry> both = names.contains("-") ? List.of() : context.inputs().resolve(names);
    if (both.size() == 2 && both.stream().allMatch(one -> one.entry().isDirectory())) {
      new TreeComparison(context).run(both.get(0), both.get(1), all);
      return;
    }
    Input a = context.inputs().one(names.get(0));
    Input b = context.inputs().one(names.get(1));
    if (both.size() == 2) {
      SameFiles same = new SameFiles(context.stores());
      same.check(both.get(0), both.get(1));
      same.warn(context.messages());
    }
    Input difference = Difference.of(a, b);
    Table table = context.outputs().table(new RunEncoder().columns(), RowFormat.TEXT);
    DifferingRanges ranges =
        new DifferingRanges(
            difference,
            all,
            context.summary(),
            (offset, length) ->
                table.row(() -> "offset " + offset + ", length " + length, offset, length));
    RunsKernel kernel = new RunsKernel(all);
    if (all) {
      context.scans().export(List.of(difference), kernel, new RunEncoder(), table, index -> ranges);
    } else {
      context.scans().stream(List.of(difference), kernel, index -> ranges);
    }
  }
}
