package dev.bytemill.job.search;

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
import dev.bytemill.kernel.search.HitDetail;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.search.output.HitEncoder;
import dev.bytemill.kernel.search.output.HitSelection;
import dev.bytemill.kernel.search.output.LongMatches;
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

/** Finds patterns. */
public record SearchJob(
    PatternSpec search,
    boolean noOverlap,
    long maxCount,
    boolean count,
    boolean listFiles,
    List<String> names)
    implements Job {
  public SearchJob {
    boolean detailed = search.context() != null || search.line();
    if (listFiles && (count || detailed)) {
      throw Failure.usage(
          "-l shows only names, so it goes with none of --count, --context and --line; leave one"
              + " out");
    }
    if (count && detailed) {
      throw Failure.usage(
          "--count shows no hits, so --context and --line have nothing to show; leave one out");
    }
  }

  @Override
  public void run(JobContext context) {
    PatternSet patterns =
        search.patterns(null, context.inputs().textFiles(), context.messages()::warn);
    boolean asText = context.outputs().options().format(RowFormat.TEXT) == RowFormat.TEXT;
    // Which hits overlap depends on all before them, so only the driver can tell when it has
    // enough.
    SearchKernel kernel =
        new SearchKernel(
            patterns,
            search.alignment(),
            count || listFiles
                ? HitDetail.NONE
                : search.detail(asText && patterns.hasExpressions()),
            listFiles ? 1 : noOverlap ? Long.MAX_VALUE : Math.max(1, maxCount));
    List<Input> inputs = context.inputs().listContent(names);
    LongMatches tooLong = new LongMatches();
    if (listFiles) {
      listFiles(context, inputs, kernel, tooLong);
    } else if (count) {
      count(context, inputs, kernel, tooLong);
    } else {
      show(context, inputs, kernel, tooLong);
    }
    for (String warning : tooLong.warnings(patterns.cutLength())) {
      context.outputs().flush();
      context.messages().warn(warning);
    }
  }

  /** Whether what becomes of a hit depends on all that comes before it. */
  private boolean needsOrder() {
    return noOverlap || maxCount < Long.MAX_VALUE || search.line();
  }

  private ReusePolicy<Hits> wanted() {
    return ReusePolicy.under("wanted " + maxCount + " " + noOverlap);
  }

  private void listFiles(
      JobContext context, List<Input> inputs, SearchKernel kernel, LongMatches tooLong) {
    Colors colors = context.outputs().colors();
    Table files = context.outputs().table(Column.PATH);
    context
        .scans()
        .reduce(
            inputs,
            kernel,
            (input, hits) -> {
              tooLong.add(input, 0, hits.size() == 0 ? hits.gaveUp() : Hits.NOWHERE);
              if (hits.size() > 0 && maxCount > 0) {
                files.styledRow(() -> colors.path(input), input.path());
              }
            });
  }

  private void show(
      JobContext context, List<Input> inputs, SearchKernel kernel, LongMatches tooLong) {
    HitEncoder encoder = new HitEncoder(kernel);
    Table table = context.outputs().table(encoder.columns(), RowFormat.TEXT);
    BiConsumer<Input, Hits> rows =
        table.isText()
            ? new HitLines(table.text(), context.outputs().colors(), kernel, search.onlyMatching())
                ::write
            : (input, hits) -> encoder.write(input, hits, table.sink(), table::endRow);
    IntFunction<ResultSink<Hits>> sinks =
        index ->
            selecting(
                inputs.get(index),
                kernel.patterns(),
                tooLong,
                hits -> rows.accept(inputs.get(index), hits),
                () -> {});
    if (needsOrder() || table.staged() == null) {
      context.scans().stream(inputs, kernel, wanted(), sinks);
    } else {
      context.scans().export(inputs, kernel, encoder, table, sinks);
    }
  }

  private void count(
      JobContext context, List<Input> inputs, SearchKernel kernel, LongMatches tooLong) {
    PatternSet patterns = kernel.patterns();
    Colors colors = context.outputs().colors();
    Table table =
        context.outputs().table(Column.PATH, Column.text("pattern"), Column.whole("count"));
    if (needsOrder()) {
      context.scans().stream(
          inputs,
          kernel,
          wanted(),
          index -> {
            long[] counts = new long[patterns.size()];
            return selecting(
                inputs.get(index),
                patterns,
                tooLong,
                hits -> IntStream.range(0, hits.size()).forEach(hit -> counts[hits.pattern(hit)]++),
                () -> writeCounts(table, colors, inputs.get(index), patterns, id -> counts[id]));
          });
    } else {
      context
          .scans()
          .reduce(
              inputs,
              new HitCountKernel(patterns, kernel.alignment()),
              (input, counts) -> {
                tooLong.add(
                    input,
                    counts.getOrDefault(HitCountKernel.CUT, 0L),
                    counts.getOrDefault(HitCountKernel.GAVE_UP, Hits.NOWHERE));
                writeCounts(table, colors, input, patterns, id -> counts.getOrDefault(id, 0L));
              });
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

  private ResultSink<Hits> selecting(
      Input input, PatternSet patterns, LongMatches tooLong, Consumer<Hits> kept, Runnable atEnd) {
    HitSelection selection = new HitSelection(patterns, noOverlap, maxCount);
    return new ResultSink<>() {
      @Override
      public boolean accept(Hits hits) {
        Hits selected = selection.select(hits);
        tooLong.add(input, selected.cut(patterns), selected.gaveUp());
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
