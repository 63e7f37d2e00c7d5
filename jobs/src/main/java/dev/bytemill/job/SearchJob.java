package dev.bytemill.job;

import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.search.HitCountKernel;
import dev.bytemill.kernel.search.HitEncoder;
import dev.bytemill.kernel.search.HitSelection;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.output.Colors;
import dev.bytemill.output.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Finds byte patterns. */
public record SearchJob(
    PatternSpec search,
    boolean noOverlap,
    long maxCount,
    boolean count,
    boolean listFiles,
    List<String> names)
    implements Job {
  public SearchJob {
    if (listFiles && (count || search.context() != null)) {
      throw Failure.usage(
          "-l shows only names, so it goes with neither --count nor --context; leave one out");
    }
  }

  @Override
  public void run(JobContext context) {
    // Which hits overlap depends on all before them, so only the driver can tell when it has
    // enough.
    SearchKernel kernel =
        search.kernel(
            null,
            listFiles ? 1 : noOverlap ? Long.MAX_VALUE : Math.max(1, maxCount),
            context.inputs().textFiles());
    PatternSet patterns = kernel.patterns();
    boolean withContext = kernel.context() != SearchKernel.NO_CONTEXT;
    if (count && withContext) {
      throw Failure.usage("--count shows no hits, so --context has nothing to show; leave one out");
    }
    List<Input> inputs = context.inputs().list(names);
    ReusePolicy<Hits> wanted = ReusePolicy.under("wanted " + maxCount + " " + noOverlap);
    Colors colors = context.outputs().colors();
    if (listFiles) {
      Table files = context.outputs().table(Column.PATH);
      context
          .scans()
          .reduce(
              inputs,
              kernel,
              (input, hits) -> {
                if (hits.size() > 0 && maxCount > 0) {
                  files.styledRow(() -> colors.path(input), input.path());
                }
              });
      return;
    }
    if (!count) {
      HitEncoder encoder = new HitEncoder(kernel);
      Table table = context.outputs().table(encoder.columns(), RowFormat.TEXT);
      BiConsumer<Input, Hits> rows =
          table.isText()
              ? new HitLines(table.text(), colors, patterns)::write
              : (input, hits) -> table.rows(encoder, input, hits);
      IntFunction<ResultSink<Hits>> sinks =
          index -> selecting(patterns, hits -> rows.accept(inputs.get(index), hits), () -> {});
      if (noOverlap || maxCount < Long.MAX_VALUE) {
        context.scans().stream(inputs, kernel, wanted, sinks);
      } else {
        context.scans().export(inputs, kernel, encoder, table, wanted, sinks);
      }
      return;
    }
    Table table =
        context.outputs().table(Column.PATH, Column.text("pattern"), Column.whole("count"));
    if (noOverlap || maxCount < Long.MAX_VALUE) {
      context.scans().stream(
          inputs,
          kernel,
          wanted,
          index -> {
            long[] counts = new long[patterns.size()];
            return selecting(
                patterns,
                hits -> IntStream.range(0, hits.size()).forEach(hit -> counts[hits.pattern(hit)]++),
                () -> writeCounts(table, colors, inputs.get(index), patterns, id -> counts[id]));
          });
    } else {
      context
          .scans()
          .reduce(
              inputs,
              new HitCountKernel(patterns, kernel.alignment()),
              (input, counts) ->
                  writeCounts(table, colors, input, patterns, id -> counts.getOrDefault(id, 0L)));
    }
  }

  private static void writeCounts(
      Table table, Colors colors, Input input, PatternSet patterns, IntToLongFunction counts) {
    Map<String, Long> byLabel = new LinkedHashMap<>();
    for (int id = 0; id < patterns.size(); id++) {
      byLabel.merge(patterns.get(id).label(), counts.applyAsLong(id), Long::sum);
    }
    byLabel.forEach(
        (label, total) ->
            table.styledRow(
                () -> colors.path(input) + ": " + total + "  " + TerminalText.text(label),
                input.path(),
                label,
                total));
  }

  private ResultSink<Hits> selecting(PatternSet patterns, Consumer<Hits> kept, Runnable atEnd) {
    HitSelection selection = new HitSelection(patterns, noOverlap, maxCount);
    return new ResultSink<>() {
      @Override
      public boolean accept(Hits hits) {
        Hits selected = selection.select(hits);
        if (selected.size() > 0) {
          kept.accept(selected);
        }
        return selection.wantsMore();
      }

      @Override
      public void finish() {
        atEnd.run();
      }
    };
  }
}
