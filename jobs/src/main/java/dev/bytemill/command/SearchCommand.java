package dev.bytemill.command;

import static java.util.Objects.requireNonNull;

import dev.bytemill.checkpoint.Reuse;
import dev.bytemill.failure.Failure;
import dev.bytemill.options.Values;
import dev.bytemill.run.Run;
import dev.bytemill.run.Table;
import dev.bytemill.scan.Sink;
import dev.bytemill.search.Alignment;
import dev.bytemill.search.BytePattern;
import dev.bytemill.search.HexSyntax;
import dev.bytemill.search.HitCountKernel;
import dev.bytemill.search.Hits;
import dev.bytemill.search.PatternFile;
import dev.bytemill.search.PatternSet;
import dev.bytemill.search.SearchKernel;
import dev.bytemill.search.TextSyntax;
import dev.bytemill.source.Input;
import dev.bytemill.source.TextFile;
import dev.bytemill.store.Stores;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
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
  @ArgGroup(multiplicity = "1..*")
  List<Source> sources = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "A,B",
      split = ",",
      description = "Look for each text in these encodings. Default: UTF-8.")
  List<Charset> encodings = new ArrayList<>();

  @Option(
      names = {"-i", "--ignore-case"},
      description = "Match texts in any letter case.")
  boolean ignoreCase;

  @Option(
      names = "--align",
      paramLabel = "N[+R]",
      description = "Keep offsets that leave R when divided by N.")
  Alignment alignment = Alignment.ANY;

  @Option(names = "--no-overlap", description = "Drop a hit that starts inside the one before.")
  boolean noOverlap;

  @Option(
      names = "--max-count",
      paramLabel = "N",
      description = "Stop reading an input after N hits.")
  long maxCount = Long.MAX_VALUE;

  @Option(
      names = "--context",
      paramLabel = "N",
      description = "Show each hit's bytes, and N on both sides.")
  @Nullable Long context;

  @Option(names = "--count", description = "Count the hits of each pattern.")
  boolean count;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = INPUTS)
  List<String> names = new ArrayList<>();

  /** One pattern option; a list of these keeps the order in which they were given. */
  static final class Source {
    @Option(
        names = {"-x", "--hex"},
        paramLabel = "HEX",
        description = "Bytes in hex; ? is any nibble and [30] skips 30 bytes.")
    @Nullable String hex;

    @Option(
        names = {"-t", "--text"},
        paramLabel = "TEXT",
        description = "Text, taken literally.")
    @Nullable String text;

    @Option(
        names = {"-f", "--file"},
        paramLabel = "FILE",
        description = "A pattern on each line: [name =] hex or \"text\".")
    @Nullable String file;

    List<BytePattern> patterns(TextSyntax texts, Stores stores) {
      if (file != null) {
        return PatternFile.parse(file, TextFile.lines(file, stores), texts);
      }
      return hex != null
          ? List.of(HexSyntax.pattern(hex, hex))
          : texts.patterns(requireNonNull(text), Values.typed(text));
    }
  }

  @Override
  void run(Run run) {
    TextSyntax texts = new TextSyntax(encodings, ignoreCase);
    PatternSet patterns =
        new PatternSet(
            sources.stream()
                .flatMap(source -> source.patterns(texts, run.stores()).stream())
                .toList());
    if (count && context != null) {
      throw Failure.usage("--count shows no hits, so --context has nothing to show; leave one out");
    }
    int around =
        context == null
            ? SearchKernel.NO_CONTEXT
            : Values.within("--context", context, 0, SearchKernel.MAX_CONTEXT);
    // Which hits overlap depends on all before them, so only the driver can tell when it has
    // enough.
    SearchKernel kernel =
        new SearchKernel(
            patterns, alignment, around, noOverlap ? Long.MAX_VALUE : Math.max(1, maxCount));
    List<Input> inputs = run.inputs().list(names);
    Reuse<Hits> wanted = Reuse.under("wanted " + maxCount + " " + noOverlap);
    if (!count) {
      HitRows rows = new HitRows(run.outputs(), patterns, context != null);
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
              new HitCountKernel(patterns, alignment),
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
                () -> input.name() + ": " + total + "  " + label, input.name(), label, total));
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
