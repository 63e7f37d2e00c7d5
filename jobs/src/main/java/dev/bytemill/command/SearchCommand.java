package dev.bytemill.command;

import dev.bytemill.checkpoint.Reuse;
import dev.bytemill.failure.Failure;
import dev.bytemill.options.PatternOptions;
import dev.bytemill.run.Run;
import dev.bytemill.run.Table;
import dev.bytemill.scan.Sink;
import dev.bytemill.search.HitCountKernel;
import dev.bytemill.search.Hits;
import dev.bytemill.search.PatternSet;
import dev.bytemill.search.SearchKernel;
import dev.bytemill.source.Input;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds byte patterns. */
@Command(
    name = "search",
    header = "Find every occurrence of byte patterns.",
    footer = {
      "  bytemill search -x 45004E00 disk.img",
      "  bytemill search -t secret -i --encoding UTF-8,UTF-16LE --context 16 dumps/",
      "  bytemill search -x '53 EF' --align 512+56 --format csv /dev/sdb",
      "  bytemill search -f signatures.txt --count disk.img"
    })
public final class SearchCommand extends Job {
  @Mixin PatternOptions search = new PatternOptions();

  @Option(names = "--no-overlap", description = "Drop a hit that starts inside the one before.")
  boolean noOverlap;

  @Option(
      names = "--max-count",
      paramLabel = "N",
      description = "Stop reading an input after N hits.")
  long maxCount = Long.MAX_VALUE;

  @Option(names = "--count", description = "Count the hits of each pattern.")
  boolean count;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = INPUTS)
  List<String> names = new ArrayList<>();

  @Override
  void run(Run run) {
    // Which hits overlap depends on all before them, so only the driver can tell when it has
    // enough.
    SearchKernel kernel =
        search.kernel(
            null, noOverlap ? Long.MAX_VALUE : Math.max(1, maxCount), run.inputs().textFiles());
    PatternSet patterns = kernel.patterns();
    boolean withContext = kernel.context() != SearchKernel.NO_CONTEXT;
    if (count && withContext) {
      throw Failure.usage("--count shows no hits, so --context has nothing to show; leave one out");
    }
    List<Input> inputs = run.inputs().list(names);
    Reuse<Hits> wanted = Reuse.under("wanted " + maxCount + " " + noOverlap);
    if (!count) {
      HitRows rows = new HitRows(run.outputs(), patterns, withContext);
      run.scans().stream(
          inputs,
          kernel,
          wanted,
          index -> new Selection(patterns, rows.of(inputs.get(index)), () -> {}));
      return;
    }
    Table table = run.outputs().table("path", "pattern", "count");
    if (noOverlap || maxCount < Long.MAX_VALUE) {
      run.scans().stream(
          inputs,
          kernel,
          wanted,
          index -> {
            long[] counts = new long[patterns.size()];
            return new Selection(
                patterns,
                (hits, hit) -> counts[hits.pattern(hit)]++,
                () -> writeCounts(table, inputs.get(index), patterns, id -> counts[id]));
          });
    } else {
      run.scans()
          .reduce(
              inputs,
              new HitCountKernel(patterns, kernel.alignment()),
              (input, counts) ->
                  writeCounts(table, input, patterns, id -> counts.getOrDefault(id, 0L)));
    }
  }

  private static void writeCounts(
      Table table, Input input, PatternSet patterns, IntToLongFunction counts) {
    Map<String, Long> byLabel = new LinkedHashMap<>();
    for (int id = 0; id < patterns.size(); id++) {
      byLabel.merge(patterns.get(id).label(), counts.applyAsLong(id), Long::sum);
    }
    byLabel.forEach(
        (label, total) ->
            table.row(
                () -> input.name() + ": " + total + "  " + label, input.path(), label, total));
  }

  /** Applies --no-overlap and --max-count to the hits of one input. */
  private final class Selection implements Sink<Hits> {
    private final PatternSet patterns;
    private final ObjIntConsumer<Hits> kept;
    private final Runnable atEnd;
    private long taken;
    private long free;

    Selection(PatternSet patterns, ObjIntConsumer<Hits> kept, Runnable atEnd) {
      this.patterns = patterns;
      this.kept = kept;
      this.atEnd = atEnd;
    }

    @Override
    public boolean accept(Hits hits) {
      for (int hit = 0; hit < hits.size() && taken < maxCount; hit++) {
        if (hits.offset(hit) >= free) {
          kept.accept(hits, hit);
          taken++;
          free = noOverlap ? hits.offset(hit) + patterns.get(hits.pattern(hit)).length() : 0;
        }
      }
      return taken < maxCount;
    }

    @Override
    public void finish() {
      atEnd.run();
    }
  }
}
