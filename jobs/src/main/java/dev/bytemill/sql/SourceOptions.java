package dev.bytemill.sql;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.cli.option.LayoutOptions;
import dev.bytemill.cli.option.OptionParser;
import dev.bytemill.cli.option.PatternOptions;
import dev.bytemill.engine.spark.SparkEngine;
import dev.bytemill.failure.Failure;
import dev.bytemill.failure.TerminalText;
import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.Arguments;
import dev.bytemill.split.SplitPlanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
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

  private final List<String> paths = new ArrayList<>();
  private final Configuration conf = SparkSession.active().sessionState().newHadoopConf();
  private final Stores stores = HadoopStore.stores(conf);

  static SourceOptions parse(Map<String, String> given) {
    SourceOptions options = new SourceOptions();
    CommandLine parser = OptionParser.parser(options);
    Map<String, String> known = new TreeMap<>();
    parser.getCommandSpec().options().stream()
        .map(CommandLine.Model.OptionSpec::longestName)
        .filter(name -> !name.equals(NOT_HERE))
        .forEach(name -> known.put(plain(name), name));
    List<String> arguments = new ArrayList<>();
    given.forEach(
        (key, value) -> {
          if (key.contains(".")) {
            options.conf.set(key, value);
          } else if (plain(key).matches("paths?")) {
            options.paths.addAll(plain(key).equals("path") ? List.of(value) : jsonList(value));
          } else if (known.containsKey(plain(key))) {
            arguments.add(known.get(plain(key)) + "=" + value);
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
      if ((ofRecords && (searches() || !layout.spec().given()))
          || (ofHits && !searches())
          || (name.equals("--chunk-size") && (searches() || layout.spec().given()))) {
        throw Failure.usage(
            "the option "
                + name.substring(2)
                + " does not apply here; give a layout for records, a pattern for hits, or neither"
                + " for chunks");
      }
    }
  }

  private boolean searches() {
    return pattern != null || search.spec().given();
  }

  List<String> paths() {
    return paths;
  }

  RowSource rows() {
    if (searches()) {
      return new HitRows(search.spec().kernel(pattern, Long.MAX_VALUE, new TextFile(stores)));
    }
    return layout.spec().given()
        ? new RecordRows(layout.spec().decoding(new TextFile(stores)))
        : new ChunkRows(Arguments.within("chunk-size", chunkSize, 1, 64 << 20));
  }

  /** The ranges that hold the rows. */
  List<Input> inputs(RowSource rows) {
    Consumer<String> warnings =
        text -> System.err.println("bytemill: warning: " + TerminalText.text(text));
    return SharedInputs.list(paths, input.spec().filter(), conf, stores).stream()
        .map(
            whole ->
                input
                    .spec()
                    .range(
                        input.spec().decompress() ? Unpacked.of(whole, stores) : whole,
                        stores,
                        warnings))
        .map(
            range ->
                rows instanceof RecordRows records
                    ? layout
                        .spec()
                        .range(
                            records.decoding().shape().body(range, stores, warnings),
                            records.decoding().shape())
                    : range)
        .toList();
  }

  long splitSize(List<Input> inputs) {
    return splitSize != null
        ? Math.max(1, splitSize)
        : SplitPlanner.defaultSize(
            inputs,
            SparkEngine.slots(
                JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext())));
  }

  Stores stores() {
    return stores;
  }

  /** What tasks need of Hadoop's settings, which for local files is nothing. */
  Configuration taskConf() {
    return stores.usedRemote() ? conf : new Configuration(false);
  }
}
