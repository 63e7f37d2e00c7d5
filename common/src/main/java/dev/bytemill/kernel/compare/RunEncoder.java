package dev.bytemill.kernel.compare;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.RowEncoder;
import java.util.Arrays;
import java.util.List;

/** A row for each range that differs. */
public record RunEncoder() implements RowEncoder<RunsKernel.Runs> {
  @Override
  public List<Column> columns() {
    return List.of(Column.whole("offset"), Column.whole("length"));
  }

  @Override
  public void write(Input input, RunsKernel.Runs runs, ValueSink out, Runnable endRow) {
    for (int i = 0; i < runs.bounds().length; i += 2) {
      out.putLong(runs.bounds()[i]);
      out.putLong(runs.bounds()[i + 1] - runs.bounds()[i]);
      endRow.run();
    }
  }

  /** A run that touches an end of the range may be part of a longer one. */
  @Override
  public Cut<RunsKernel.Runs> cut(RunsKernel.Runs runs, long start) {
    long[] bounds = runs.bounds();
    int to =
        bounds.length > 0 && bounds[bounds.length - 1] == runs.end()
            ? bounds.length - 2
            : bounds.length;
    int from = to > 0 && bounds[0] == start ? 2 : 0;
    return new Cut<>(
        from == 0 ? null : part(runs, 0, from),
        part(runs, from, to),
        to == bounds.length ? null : part(runs, to, bounds.length));
  }

  private static RunsKernel.Runs part(RunsKernel.Runs runs, int from, int to) {
    return new RunsKernel.Runs(Arrays.copyOfRange(runs.bounds(), from, to), runs.end());
  }
}
