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
import dev.bytemill.job.runner.ListedScan;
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
import java.util.SortedMap;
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

    LongMatches tooLong = new LongMatches();
    if (listFiles) {
      listFiles(context, kernel, tooLong);
    } else if (count && needsOrder()) {
      countSelected(context, kernel, tooLong);
    } else if (count) {
      countAll(context, kernel, tooLong);
    } else {
      show(context, kernel, tooLong);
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

  private void listFiles(JobContext context, SearchKernel kernel, LongMatches tooLong) {
    ListedScan<Hits> scan = context.listContent(names, kernel);
    Colors colors = context.outputs().colors();
    Table files = context.outputs().table(Column.PATH);
    scan.reduce(
        (input, hits) -> {
          tooLong.add(input, 0, hits.size() == 0 ? hits.gaveUp() : Hits.NOWHERE);
          if (hits.size() > 0 && maxCount > 0) {
            files.styledRow(() -> colors.path(input), input.path());
          }
        });
  }

  private void show(JobContext context, SearchKernel kernel, LongMatches tooLong) {
    ListedScan<Hits> scan = context.listContent(names, kernel);
    List<Input> inputs = scan.inputs();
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
      scan.stream(wanted(), sinks);
    } else {
      scan.export(encoder, table, sinks);
    }
  }

  private void countSelected(JobContext context, SearchKernel kernel, LongMatches tooLong) {
    PatternSet patterns = kernel.patterns();
    ListedScan<Hits> scan = context.listContent(names, kernel);
    Colors colors = context.outputs().colors();
    Table table = countTable(context);
    scan.stream(
        wanted(),
        index -> {
          Input input = scan.inputs().get(index);
          long[] counts = new long[patterns.size()];
          return selecting(
              input,
              patterns,
              tooLong,
              hits -> IntStream.range(0, hits.size()).forEach(hit -> counts[hits.pattern(hit)]++),
              () -> writeCounts(table, colors, input, patterns, id -> counts[id]));
        });
  }

  private void countAll(JobContext context, SearchKernel kernel, LongMatches tooLong) {
    PatternSet patterns = kernel.patterns();
    ListedScan<SortedMap<Integer, Long>> scan =
        context.listContent(names, new HitCountKernel(patterns, kernel.alignment()));
    Colors colors = context.outputs().colors();
    Table table = countTable(context);
    scan.reduce(
        (input, counts) -> {
          tooLong.add(
              input,
              counts.getOrDefault(HitCountKernel.CUT, 0L),
              counts.getOrDefault(HitCountKernel.GAVE_UP, Hits.NOWHERE));
          writeCounts(table, colors, input, patterns, id -> counts.getOrDefault(id, 0L));
        });
  }

  private static Table countTable(JobContext context) {
    return context.outputs().table(Column.PATH, Column.text("pattern"), Column.whole("count"));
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
