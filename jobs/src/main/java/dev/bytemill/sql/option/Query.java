package dev.bytemill.sql.option;

import static java.util.Objects.requireNonNullElse;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.carve.FileType;
import dev.bytemill.format.cobol.CobolOptions;
import dev.bytemill.job.records.Description;
import dev.bytemill.job.records.FramingSpec;
import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.search.PatternSpec;
import dev.bytemill.kernel.carve.CarveKernel;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import dev.bytemill.notation.Charsets;
import dev.bytemill.notation.Sizes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The request that a query's options state. They have the names of the commands' options.
 *
 * @param encodings by their names, since strings knows some that are no character sets
 * @param pattern lines as in a pattern file
 * @param carving how to find files, if the rows are those
 * @param strings the fewest characters of a string, if the rows are strings
 */
public record Query(
    InputSpec input,
    @Nullable Long splitSize,
    RecordSpec records,
    boolean npy,
    PatternSpec search,
    List<String> encodings,
    @Nullable String pattern,
    @Nullable Long strings,
    @Nullable CarveKernel carving,
    long chunkSize) {

  /** Refuses an option that is unknown, or that belongs to another kind of row. */
  public static Query of(Map<String, String> options) {
    GivenOptions given = new GivenOptions(options);
    Query query = read(given);
    Set<String> known = given.asked().stream().map(GivenOptions::plain).collect(Collectors.toSet());
    for (String key : options.keySet()) {
      if (!known.contains(GivenOptions.plain(key))) {
        throw Failure.usage(
            "'"
                + key
                + "' is not an option of the bytemill source; choose from "
                + String.join(", ", new TreeSet<>(given.asked())));
      }
    }
    List<String> applying = query.applying();
    for (String name : given.asked()) {
      if (given.key(name) != null && !applying.contains(name)) {
        throw Failure.usage(
            "the option "
                + name
                + " does not apply here; give a layout for records, a pattern for hits, or neither"
                + " for chunks");
      }
    }
    return query;
  }

  /** The options of a function that decodes one record. Those about files are refused. */
  public static RecordSpec ofOneRecord(Map<String, String> options) {
    GivenOptions known = new GivenOptions(Map.of());
    description(known);
    Set<String> names = new TreeSet<>(known.asked());
    names.addAll(List.of("record-length", "occurs", "invalid", "blank", "short", "when", "flat"));
    for (String key : options.keySet()) {
      if (names.stream().map(GivenOptions::plain).noneMatch(GivenOptions.plain(key)::equals)) {
        throw Failure.usage(
            "'%s' is not an option for one record; choose from %s"
                .formatted(key, String.join(", ", names)));
      }
    }
    return records(new GivenOptions(options));
  }

  /** The names of the options that its kind of row reads. */
  private List<String> applying() {
    GivenOptions none = new GivenOptions(Map.of());
    input(none);
    List<String> own;
    if (carving != null) {
      own = List.of("carve", "type", "nested", "align");
    } else if (strings != null) {
      own = List.of("strings", "encoding");
    } else if (searches()) {
      search(none);
      own = List.of("pattern", "npy");
    } else if (isRecords()) {
      records(none);
      own = List.of("npy");
    } else {
      own = List.of("chunk-size", "npy");
    }
    return Stream.of(none.asked(), own, List.of("split-size", "carve"))
        .flatMap(List::stream)
        .toList();
  }

  /** Whether any kind of row has an option of this name. */
  public static boolean knows(String key) {
    GivenOptions none = new GivenOptions(Map.of());
    read(none);
    return none.asked().stream().map(GivenOptions::plain).anyMatch(GivenOptions.plain(key)::equals);
  }

  private static Query read(GivenOptions given) {
    return new Query(
        input(given),
        given.size("split-size").orElse(null),
        records(given),
        given.flag("npy"),
        search(given),
        given.value("encoding", text -> List.of(text.split(","))).orElse(List.of()),
        given.text("pattern"),
        given.size("strings").orElse(null),
        carving(given),
        given.size("chunk-size").orElse(1L << 20));
  }

  /** Without options a file gives chunks, so a .npy file needs the option npy. */
  public boolean isRecords() {
    return records.given() || npy;
  }

  public boolean searches() {
    return pattern != null || search.given();
  }

  private static @Nullable CarveKernel carving(GivenOptions given) {
    List<FileType> types =
        given
            .value("type", text -> Stream.of(text.split(",")).map(FileType::parse).toList())
            .orElse(List.of());
    boolean nested = given.flag("nested");
    return given.flag("carve")
        ? CarveKernel.of(
            types,
            given.value("align", Alignment::parse).orElse(Alignment.ANY),
            !nested,
            CarveKernel.WINDOW)
        : null;
  }

  private static InputSpec input(GivenOptions given) {
    return new InputSpec(
        given.text("region"),
        given.value("offset", Sizes::parseOffset).orElse(0L),
        given.size("length").orElse(null),
        given.value("include", List::of).orElse(List.of()),
        given.value("exclude", List::of).orElse(List.of()),
        given.flag("decompress"),
        given.flag("unpack"),
        given.text("backing-dir"),
        false);
  }

  private static PatternSpec search(GivenOptions given) {
    List<PatternSpec.Source> sources = new ArrayList<>();
    BiConsumer<String, PatternSpec.Kind> add =
        (name, kind) ->
            given.value(name, text -> new PatternSpec.Source(kind, text)).ifPresent(sources::add);
    add.accept("hex", PatternSpec.Kind.HEX);
    add.accept("text", PatternSpec.Kind.TEXT);
    add.accept("regexp", PatternSpec.Kind.EXPRESSION);
    add.accept("regex", PatternSpec.Kind.EXPRESSION);
    add.accept("file", PatternSpec.Kind.FILE);
    return new PatternSpec(
        sources,
        given
            .value(
                "encoding",
                text ->
                    Stream.of(text.split(","))
                        .filter(name -> given.key("strings") == null)
                        .map(Charsets::parse)
                        .toList())
            .orElse(List.of()),
        given.flag("ignore-case"),
        given.value("align", Alignment::parse).orElse(Alignment.ANY),
        given.size("context").orElse(null),
        given.size("max-length").orElse((long) AutomatonPattern.DEFAULT_LENGTH),
        given.flag("only-matching"),
        given.flag("line"));
  }

  private static RecordSpec records(GivenOptions given) {
    return new RecordSpec(
        description(given),
        new FramingSpec(
            requireNonNullElse(given.text("framing"), "fixed"),
            given.choice("rdw-order", Description.Endian.values()).orElse(null),
            given.flag("rdw-excludes-header"),
            given.choice("occurs", FramingSpec.Occurs.values()).orElse(null)),
        given.size("record-length").orElse(null),
        given.size("header").orElse(0L),
        given.size("footer").orElse(0L),
        given.choice("partial", RecordSpec.OnPartial.values()).orElse(RecordSpec.OnPartial.FAIL),
        given.choice("invalid", RecordSpec.OnInvalid.values()).orElse(RecordSpec.OnInvalid.FAIL),
        given.choice("blank", RecordSpec.OnBlank.values()).orElse(null),
        given.choice("short", Choices.OnShort.values()).orElse(null),
        given.lines("when"),
        given.lines("where"),
        given.flag("flat"),
        given.size("first").orElse(0L),
        given.size("limit").orElse(Long.MAX_VALUE),
        given.flag("with-position"));
  }

  private static Description description(GivenOptions given) {
    String copybook = given.text("copybook");
    String header = given.text("c-header");
    String copybookText = given.text("copybook-text");
    String headerText = given.text("c-header-text");
    if (Stream.of(copybook, header, copybookText, headerText).filter(Objects::nonNull).count()
        > 1) {
      throw Failure.usage("give only one of copybook, copybook-text, c-header and c-header-text");
    }
    return new Description(
        given.text("layout"),
        given.text("layout-file"),
        copybookText != null ? copybookText : copybook,
        headerText != null ? headerText : header,
        copybookText != null || headerText != null,
        given.text("struct"),
        given.value("abi", Abi::parse).orElse(null),
        given.lines("include-dir"),
        given.lines("define"),
        given.text("dtype"),
        given.choice("endian", Description.Endian.values()).orElse(null),
        given.flag("c-align"),
        given.value("charset", Charsets::parse).orElse(null),
        given.choice("floats", Description.Floats.values()).orElse(null),
        given.choice("decimal-point", CobolOptions.DecimalPoint.values()).orElse(null),
        given.choice("binary-sizes", CobolOptions.BinarySizes.values()).orElse(null),
        given.choice("digits", Description.DigitForm.values()).orElse(Description.DigitForm.STRICT),
        given.flag("trim"));
  }
}
