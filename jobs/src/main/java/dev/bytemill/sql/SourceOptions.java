package dev.bytemill.sql;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.cli.option.LayoutOptions;
import dev.bytemill.cli.option.OptionParser;
import dev.bytemill.cli.option.PatternOptions;
import dev.bytemill.engine.scan.Checkpoint;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.engine.scan.Scan;
import dev.bytemill.engine.scan.ScanListener;
import dev.bytemill.engine.spark.SparkEngine;
import dev.bytemill.engine.spark.SparkSettings;
import dev.bytemill.failure.Failure;
import dev.bytemill.failure.TerminalText;
import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Parallel;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.Arguments;
import dev.bytemill.job.MisfitAdvisor;
import dev.bytemill.job.PatternSpec;
import dev.bytemill.job.RecordIndexes;
import dev.bytemill.job.RecordSpec;
import dev.bytemill.job.StringsJob;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.RecordRows;
import dev.bytemill.kernel.search.HitEncoder;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.strings.StringsEncoder;
import dev.bytemill.split.SplitPlanner;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A query's options, parsed by the command line's own parser. */
final class SourceOptions {
  private static final String NOT_HERE = "--skip-unreadable";

  /** What Spark adds to the options of a table in its catalog. */
  private static final Set<String> TABLE_PROPERTIES =
      Set.of(
          "owner",
          "provider",
          "comment",
          "external",
          "collation",
          "ismanagedlocation",
          "tabletype");

  @Mixin InputOptions input = new InputOptions();
  @Mixin LayoutOptions layout = new LayoutOptions();
  @Mixin PatternOptions search = new PatternOptions();

  @Option(names = "--pattern")
  @Nullable String pattern;

  @Option(names = "--chunk-size")
  long chunkSize = 1 << 20;

  @Option(names = "--split-size")
  @Nullable Long splitSize;

  @Option(names = "--strings")
  @Nullable Long strings;

  @Option(names = "--npy")
  boolean npy;

  private final List<String> paths = new ArrayList<>();
  private final Configuration conf = SparkSession.active().sessionState().newHadoopConf();
  private final Stores stores = HadoopStore.stores(conf);

  static SourceOptions parse(Map<String, String> given) {
    SourceOptions options = new SourceOptions();
    CommandLine parser = OptionParser.parser(options);
    Map<String, String> known = new TreeMap<>();
    parser.getCommandSpec().options().stream()
        .flatMap(option -> Stream.of(option.names()))
        .filter(name -> name.startsWith("--") && !name.equals(NOT_HERE))
        .forEach(name -> known.put(plain(name), name));
    List<String> arguments = new ArrayList<>();
    given.forEach(
        (key, value) -> {
          if (key.contains(".")) {
            options.conf.set(key, value);
          } else if (plain(key).matches("paths?")) {
            options.paths.addAll(plain(key).equals("path") ? List.of(value) : jsonList(value));
          } else if (known.containsKey(plain(key))) {
            // An option cannot be repeated here, so these take a line for each value.
            (plain(key).matches("when|where|includedir|define") ? value.lines() : Stream.of(value))
                .forEach(one -> arguments.add(known.get(plain(key)) + "=" + one));
          } else if (!TABLE_PROPERTIES.contains(plain(key)) && !key.equals("location")) {
            throw Failure.usage(
                "'"
                    + key
                    + "' is not an option of the bytemill source; choose from "
                    + String.join(", ", known.values()).replace("--", ""));
          }
        });
    try {
      parser.parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw Failure.usage(Failure.reason(e));
    }

    options.check(parser.getParseResult());
    return options;
  }

  /** SQL cannot write a hyphen without quotes, so record_length and recordLength do as well. */
  private static String plain(String name) {
    return name.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
  }

  private static List<String> jsonList(String json) {
    try {
      return List.of(new ObjectMapper().readValue(json, String[].class));
    } catch (IOException e) {
      throw Failure.usage("the option paths is not a JSON list of names; use load(...)");
    }
  }

  /** An option that belongs to another kind of row would be ignored, and the result misread. */
  private void check(CommandLine.ParseResult parsed) {
    if (paths.isEmpty()) {
      throw Failure.usage("the bytemill source needs a path; use load(...) or the option path");
    }
    Map<String, CommandLine.Model.CommandSpec> groups = parsed.commandSpec().mixins();
    for (CommandLine.Model.OptionSpec option : parsed.matchedOptions()) {
      String name = option.longestName();
      boolean ofRecords = requireNonNull(groups.get("layout")).findOption(name) != null;
      boolean ofHits = requireNonNull(groups.get("search")).findOption(name) != null;
      boolean ofChunks = name.equals("--chunk-size");
      if (strings != null
          ? ofRecords
              || ofChunks
              || name.matches("--pattern|--npy")
              || (ofHits && !name.equals("--encoding"))
          : (ofRecords && (searches() || !isRecords()))
              || (ofHits && !searches())
              || (ofChunks && (searches() || isRecords()))) {
        throw Failure.usage(
            "the option "
                + name.substring(2)
                + " does not apply here; give a layout for records, a pattern for hits, or neither"
                + " for chunks");
      }
    }
  }

  /** Without options a file gives chunks, so a .npy file needs the option npy. */
  private boolean isRecords() {
    return layout.spec().given() || npy;
  }

  private boolean searches() {
    return pattern != null || search.spec().given();
  }

  List<String> paths() {
    return paths;
  }

  RowSource<?> rows() {
    if (strings != null) {
      return new StringsEncoder(
          StringsJob.kernel(
              strings, search.spec().encodings().stream().map(Charset::name).toList(), true));
    }
    if (searches()) {
      PatternSpec spec = search.spec();
      return new HitEncoder(
          new SearchKernel(
              spec.patterns(pattern, new TextFile(stores), SourceOptions::warn),
              spec.alignment(),
              spec.detail(false),
              Long.MAX_VALUE));
    }
    RecordSpec spec = layout.spec();
    return isRecords()
        ? new RecordRows(
            spec.decoding(
                spec.layout(
                    textFiles(),
                    () ->
                        listed().stream()
                            .findFirst()
                            .map(first -> spec.npy(first, stores))
                            .orElse(null))),
            null)
        : new ChunkRows(Arguments.within("chunk-size", chunkSize, 1, 64 << 20));
  }

  private List<Input> listed() {
    InputSpec spec = input.spec();
    return Parallel.compute(
        SharedInputs.list(paths, spec.filter(), conf, stores),
        whole ->
            spec.range(
                spec.decompress() ? Unpacked.of(whole, stores) : whole,
                stores,
                SourceOptions::warn));
  }

  /** The ranges that hold the rows. Records of varying length take a Spark job to index. */
  List<Input> inputs(RowSource<?> rows) {
    List<Input> inputs = listed();
    if (!(rows instanceof RecordRows records)) {
      return inputs;
    }
    RecordSpec spec = layout.spec();
    Decoding decoding = records.decoding();
    try {
      return RecordIndexes.add(
          inputs.stream()
              .map(
                  one ->
                      spec.range(
                          spec.body(one, decoding, stores, SourceOptions::warn),
                          decoding.shape(),
                          all -> all))
              .toList(),
          decoding,
          stores,
          splitSize != null,
          this::scan);
    } catch (Failure e) {
      throw new MisfitAdvisor(spec, decoding.layout(), new TextFile(stores), stores)
          .explain(e, inputs);
    }
  }

  private <P> void scan(List<Input> inputs, Kernel<P> kernel, IntFunction<ResultSink<P>> sinks) {
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext());
    SparkSettings settings = new SparkSettings("bytemill index", null, Map.of(), false);
    Scan.Setting setting =
        new Scan.Setting(
            settings.title(),
            stores,
            () -> new SparkEngine(spark, false, stores, () -> conf),
            slots -> splitSize(inputs),
            Runtime.getRuntime().maxMemory() / 16,
            settings::localDirectory,
            new ScanListener() {});
    try (Scan<P> scan = new Scan<>(inputs, kernel, sinks, Checkpoint.none(inputs), setting)) {
      scan.run();
    }
  }

  long splitSize(List<Input> inputs) {
    return splitSize != null
        ? Math.max(1, splitSize)
        : SplitPlanner.defaultSize(
            inputs,
            SparkEngine.slots(
                JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext())));
  }

  static void warn(String text) {
    System.err.println("bytemill: warning: " + TerminalText.text(text));
  }

  String qualified(String name) {
    return SharedInputs.qualify(name, conf);
  }

  /** Reads the description of records, and prints its warnings. */
  TextFile textFiles() {
    return new TextFile(stores, file -> {}, SourceOptions::warn);
  }

  Stores stores() {
    return stores;
  }

  /** What tasks need of Hadoop's settings, which for local files is nothing. */
  Configuration taskConf() {
    return stores.usedRemote() ? conf : new Configuration(false);
  }
}
