package dev.bytemill.sql.option;

import com.fasterxml.jackson.databind.ObjectMapper;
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
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.job.Arguments;
import dev.bytemill.job.records.MisfitAdvisor;
import dev.bytemill.job.records.RecordIndexes;
import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.search.PatternSpec;
import dev.bytemill.job.search.StringsJob;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.kernel.records.RecordRows;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.search.output.HitEncoder;
import dev.bytemill.kernel.strings.StringsEncoder;
import dev.bytemill.split.SplitPlanner;
import dev.bytemill.sql.column.ChunkRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** What a query reads: its paths and its request, with the session's Hadoop settings. */
public final class SourceOptions {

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

  public final Query query;

  private final List<String> paths = new ArrayList<>();
  private final Configuration conf = SparkSession.active().sessionState().newHadoopConf();
  private final Stores stores = HadoopStore.stores(conf);

  public SourceOptions(Map<String, String> given) {
    Map<String, String> own = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> {
          String plain = GivenOptions.plain(key);
          if (key.contains(".")) {
            conf.set(key, value);
          } else if (plain.matches("paths?")) {
            paths.addAll(plain.equals("path") ? List.of(value) : jsonList(value));
          } else if (!TABLE_PROPERTIES.contains(plain) && !key.equals("location")) {
            own.put(key, value);
          }
        });
    query = Query.of(own);
    if (paths.isEmpty()) {
      throw Failure.usage("the bytemill source needs a path; use load(...) or the option path");
    }
  }

  private static List<String> jsonList(String json) {
    try {
      return List.of(new ObjectMapper().readValue(json, String[].class));
    } catch (IOException e) {
      throw Failure.usage("the option paths is not a JSON list of names; use load(...)");
    }
  }

  public List<String> paths() {
    return paths;
  }

  public RowSource<?> rows(Consumer<String> warnings) {
    TextFile files = new TextFile(stores, file -> {}, warnings);
    Long strings = query.strings();
    if (strings != null) {
      return new StringsEncoder(StringsJob.kernel(strings, query.encodings(), true));
    }
    if (query.searches()) {
      PatternSpec spec = query.search();
      return new HitEncoder(
          new SearchKernel(
              spec.patterns(query.pattern(), files, warnings),
              spec.alignment(),
              spec.detail(false),
              Long.MAX_VALUE));
    }
    RecordSpec spec = query.records();
    return query.isRecords()
        ? new RecordRows(
            spec.decoding(
                spec.layout(
                    files,
                    () ->
                        listed().stream()
                            .findFirst()
                            .map(first -> spec.npy(first, stores))
                            .orElse(null))),
            null)
        : new ChunkRows(Arguments.within("chunk-size", query.chunkSize(), 1, 64 << 20));
  }

  private List<Input> listed() {
    InputSpec spec = query.input();
    return Parallel.compute(
        SharedInputs.list(paths, spec.filter(), conf, stores),
        whole ->
            spec.range(
                spec.decompress() ? Unpacked.of(whole, stores) : whole,
                stores,
                SourceOptions::warn));
  }

  /** The ranges that hold the rows. Records of varying length take a Spark job to index. */
  public List<Input> inputs(RowSource<?> rows) {
    List<Input> inputs = listed();
    if (!(rows instanceof RecordRows records)) {
      return inputs;
    }
    RecordSpec spec = query.records();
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
          query.splitSize() != null,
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

  public long splitSize(List<Input> inputs) {
    Long splitSize = query.splitSize();
    return splitSize != null
        ? Math.max(1, splitSize)
        : SplitPlanner.defaultSize(
            inputs,
            SparkEngine.slots(
                JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext())));
  }

  public static void warn(String text) {
    System.err.println("bytemill: warning: " + TerminalText.text(text));
  }

  public String qualified(String name) {
    return SharedInputs.qualify(name, conf);
  }

  public Stores stores() {
    return stores;
  }

  /** What tasks need of Hadoop's settings, which for local files is nothing. */
  public Configuration taskConf() {
    return stores.usedRemote() ? conf : new Configuration(false);
  }
}
