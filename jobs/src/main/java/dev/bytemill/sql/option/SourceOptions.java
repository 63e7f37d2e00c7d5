package dev.bytemill.sql.option;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bytemill.engine.scan.Checkpoint;
import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.engine.scan.Scan;
import dev.bytemill.engine.scan.ScanListener;
import dev.bytemill.engine.spark.SparkEngine;
import dev.bytemill.engine.spark.SparkSettings;
import dev.bytemill.failure.Failure;
import dev.bytemill.failure.TerminalText;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.compression.Compression;
import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.unpack.Held;
import dev.bytemill.io.unpack.RawContainers;
import dev.bytemill.io.unpack.Unpacker;
import dev.bytemill.job.Arguments;
import dev.bytemill.job.records.MisfitAdvisor;
import dev.bytemill.job.records.RecordIndexes;
import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.search.PatternSpec;
import dev.bytemill.job.search.StringsJob;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.carve.CarveEncoder;
import dev.bytemill.kernel.carve.CarveKernel;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.kernel.records.RecordRows;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.search.output.HitEncoder;
import dev.bytemill.kernel.strings.StringsEncoder;
import dev.bytemill.split.SplitPlanner;
import dev.bytemill.sql.column.ChunkRows;
import dev.bytemill.sql.file.FileListing;
import dev.bytemill.sql.file.FileOptions;
import dev.bytemill.sql.file.ListedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a query reads: its paths and its request, with the session's Hadoop settings. */
public final class SourceOptions {

  private static final Logger LOG = LoggerFactory.getLogger("dev.bytemill.sql");

  /** The catalog keeps each of a table's OPTIONS twice: as it is, and behind this prefix. */
  private static final String STORED = "option.";

  public final Query query;
  public final FileOptions files;

  private final Map<String, String> given;
  private final Map<String, String> own = new LinkedHashMap<>();
  private final Map<String, String> hadoop = new LinkedHashMap<>();

  private final List<String> paths = new ArrayList<>();
  private final Configuration conf = SparkSession.active().sessionState().newHadoopConf();
  private final Stores stores = HadoopStore.stores(conf);

  public SourceOptions(Map<String, String> given) {
    this.given = given;
    Map<String, String> ofFiles = new HashMap<>();
    boolean stored = areStored(given);
    given.forEach(
        (key, value) -> {
          String plain = GivenOptions.plain(key);
          Optional<String> sparks =
              FileOptions.NAMES.stream().filter(plain::equalsIgnoreCase).findFirst();
          if (key.contains(".")) {
            hadoop.put(key, value);
          } else if (plain.matches("paths?")) {
            paths.addAll(plain.equals("path") ? List.of(value) : jsonList(value));
          } else if (sparks.isPresent()) {
            ofFiles.put(sparks.get(), value);
          } else if (!stored || given.containsKey(STORED + key) || Query.knows(key)) {
            // A stored table's other properties are Spark's or the user's.
            own.put(key, value);
          }
        });
    hadoop.keySet().removeIf(key -> key.startsWith(STORED));
    hadoop.forEach(conf::set);
    files = new FileOptions(ofFiles);
    query = Query.of(own);
  }

  /** Whether these are the properties of a table in Spark's catalog. */
  public static boolean areStored(Map<String, String> given) {
    return given.containsKey("provider")
        || given.keySet().stream().anyMatch(key -> key.startsWith(STORED));
  }

  /** These options with those of one query over them; this object if that changes nothing. */
  public SourceOptions with(Map<String, String> ofQuery) {
    Map<String, String> all = new LinkedHashMap<>(given);
    ofQuery.forEach(
        (key, value) -> {
          // Spark passes some notes of its own as options, with names such as __name__.
          if (!value.equals(given.get(key)) && !key.startsWith("__")) {
            all.keySet().removeIf(old -> GivenOptions.plain(old).equals(GivenOptions.plain(key)));
            all.put(key, value);
            if (areStored(given)) {
              all.put(STORED + key, value);
            }
          }
        });
    return all.equals(given) ? this : new SourceOptions(all);
  }

  /** What the writer is given to insert into a table that has these options. */
  public Map<String, String> forWriting(List<String> partitionColumns) {
    String basePath = files.basePath();
    FileListing listing = listing();
    if (paths.size() != 1
        || !files.filters().isEmpty()
        || (basePath != null
            && !listing.qualified(basePath).equals(listing.qualified(paths.get(0))))) {
      throw Failure.usage(
          "this table reads only some files of a folder, so it cannot be written; insert into a"
              + " table of one whole folder");
    }
    Map<String, String> options = new LinkedHashMap<>(own);
    options.putAll(hadoop);
    options.put("path", paths.get(0));
    if (!partitionColumns.isEmpty()) {
      options.put(
          "__partition_columns", new ObjectMapper().valueToTree(partitionColumns).toString());
    }
    return options;
  }

  /** A stored table may be read both ways, so it may have them. */
  public void refuseStreamOptions() {
    Set<String> names = files.only(FileOptions.STREAMING).keySet();
    if (!names.isEmpty() && !areStored(given)) {
      throw Failure.usage("the options " + names + " are for readStream; leave them out");
    }
  }

  private static List<String> jsonList(String json) {
    try {
      return List.of(new ObjectMapper().readValue(json, String[].class));
    } catch (IOException e) {
      throw Failure.usage("the option paths is not a JSON list of names; use load(...)");
    }
  }

  /** A table that Spark manages has none until it has been created. */
  public List<String> paths() {
    if (paths.isEmpty()) {
      throw Failure.usage("the bytemill source needs a path; use load(...) or the option path");
    }
    return paths;
  }

  public FileListing listing() {
    return new FileListing(
        paths(),
        query.input().unpack() ? query.input().filter().withoutIncludes() : query.input().filter(),
        files,
        hadoop,
        conf,
        stores);
  }

  public RowSource<?> rows(Consumer<String> warnings) {
    TextFile files = new TextFile(stores, file -> {}, warnings);
    CarveKernel carving = query.carving();
    if (carving != null) {
      return new CarveEncoder(carving, CarveEncoder.COLUMNS);
    }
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
                        unpacked(listing().list(warning -> {})).stream()
                            .findFirst()
                            .map(first -> spec.npy(range(first.input()), stores))
                            .orElse(null))),
            null)
        : new ChunkRows(Arguments.within("chunk-size", query.chunkSize(), 1, 64 << 20));
  }

  /** With the option unpack, what some files hold; otherwise those files. */
  public List<ListedFile> unpacked(List<ListedFile> listed) {
    InputSpec spec = query.input();
    if (!spec.unpack()) {
      return listed;
    }
    NameFilter filter = spec.filter();
    String backing = spec.backingDirectory();
    Map<String, ListedFile> byName = new HashMap<>();
    listed.forEach(file -> byName.put(file.input().name(), file));
    Predicate<Input> wanted =
        file ->
            paths.contains(file.name())
                || filter.acceptsPath(requireNonNull(byName.get(file.name())).relative());
    List<ListedFile> all = new ArrayList<>();
    for (Held held :
        new Unpacker(stores, backing == null ? null : qualified(backing), file -> {})
            .open(listed.stream().map(ListedFile::input).toList(), filter, wanted)) {
      held.warnings().forEach(SourceOptions::warn);
      String name = held.name();
      while (!byName.containsKey(name)) {
        name = name.substring(0, name.lastIndexOf(Member.SEPARATOR));
      }
      try {
        if (held.hasData()) {
          all.add(new ListedFile(held.input().get(), requireNonNull(byName.get(name)).relative()));
        }
      } catch (Failure e) {
        warn(files.tolerance().excuse(e));
      }
    }
    return all;
  }

  /** Says so if some files are containers, unless the query has said what it wants of those. */
  public void warnOfContainers(List<ListedFile> read) {
    String warning =
        new GivenOptions(own).key("unpack") != null || query.input().decompress()
            ? null
            : RawContainers.warning(
                read.stream().map(ListedFile::input).toList(), stores, "the option unpack 'true'");
    if (warning != null) {
      warn(warning);
    }
  }

  private Input range(Input whole) {
    InputSpec spec = query.input();
    return spec.range(
        spec.decompress() && !spec.unpack() ? Unpacked.of(whole, stores) : whole,
        stores,
        SourceOptions::warn);
  }

  /** The range of a listed file that holds the rows. */
  public Input open(Input whole, RowSource<?> rows) {
    if (!(rows instanceof ChunkRows)
        && new GivenOptions(own).key("decompress") == null
        && !query.input().unpack()) {
      Compression kind = Compression.ofNamed(whole, stores);
      if (kind != null) {
        throw Failure.usage(
            "%s: it is compressed with %s; add the option decompress 'true', or 'false' to read it as it is"
                .formatted(whole.name(), kind));
      }
    }
    if (!(rows instanceof RecordRows records)) {
      return range(whole);
    }
    RecordSpec spec = query.records();
    Decoding decoding = records.decoding();
    return spec.range(
        spec.body(range(whole), decoding, stores, SourceOptions::warn),
        decoding.shape(),
        all -> all);
  }

  /** A failure of {@link #open}, with advice on a description that would fit. */
  public Failure explain(Failure failure, Input whole, RowSource<?> rows) {
    return failure.kind() == Failure.Kind.DATA && rows instanceof RecordRows records
        ? new MisfitAdvisor(
                query.records(), records.decoding().layout(), new TextFile(stores), stores)
            .explain(failure, List.of(range(whole)))
        : failure;
  }

  /** The same ranges, such that they can be cut. Records of varying length take a Spark job. */
  public List<Input> indexed(List<Input> inputs, RowSource<?> rows) {
    return rows instanceof RecordRows records
        ? RecordIndexes.add(
            inputs, records.decoding(), stores, query.splitSize() != null, this::scan)
        : inputs;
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
    try (Scan<P> scan = new Scan<>(inputs, kernel, Checkpoint.none(inputs), setting)) {
      scan.run(sinks);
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

  /** To the driver's log, or to standard error if the log would drop it. */
  public static void warn(String text) {
    if (LOG.isWarnEnabled()) {
      LOG.warn("bytemill: warning: {}", TerminalText.text(text));
    } else {
      System.err.println("bytemill: warning: " + TerminalText.text(text));
    }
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
