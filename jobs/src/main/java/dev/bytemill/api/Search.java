package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.job.runner.Job;
import dev.bytemill.job.search.PatternSpec;
import dev.bytemill.job.search.SearchJob;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds any number of patterns in one pass. Hits come by file, and then by offset. */
public final class Search extends Request<Search.Hit> {
  /**
   * One hit. The parts that were not asked for are null.
   *
   * @param path its file
   * @param offset where it starts in the file
   * @param length its bytes
   * @param pattern the pattern as it was given, or its name in a pattern file
   * @param before the bytes before it, with {@link Search#context}
   * @param match its own bytes, with {@link Search#context}
   * @param after the bytes after it, with {@link Search#context}
   * @param text its bytes as text, with {@link Search#withText}
   * @param lineNumber the number of its line, from 1, with {@link Search#withLine}
   * @param line that line, with {@link Search#withLine}
   */
  @SuppressWarnings("ArrayRecordComponent") // Each hit has arrays of its own.
  public record Hit(
      String path,
      long offset,
      long length,
      String pattern,
      byte @Nullable [] before,
      byte @Nullable [] match,
      byte @Nullable [] after,
      @Nullable String text,
      @Nullable Long lineNumber,
      @Nullable String line) {}

  private final List<PatternSpec.Source> patterns = new ArrayList<>();
  private List<Charset> encodings = List.of();
  private Alignment alignment = Alignment.ANY;
  private @Nullable Long context;
  private long maxLength = AutomatonPattern.DEFAULT_LENGTH;
  private long maxCount = Long.MAX_VALUE;
  private boolean ignoreCase;
  private boolean noOverlap;
  private boolean withText;
  private boolean withLine;

  private Search(Sources sources) {
    super("search", sources);
  }

  /** A search that has no pattern yet. */
  public static Search in(Sources sources) {
    return new Search(sources);
  }

  private Search add(PatternSpec.Kind kind, String value) {
    patterns.add(new PatternSpec.Source(kind, requireNonNull(value)));
    return this;
  }

  /** Adds these bytes. Their hits are named by their hex. */
  public Search bytes(byte[] bytes) {
    return hex(HexFormat.of().formatHex(bytes));
  }

  /** Adds a hex pattern, which may have YARA's wildcards, jumps and alternatives. */
  public Search hex(String hex) {
    return add(PatternSpec.Kind.HEX, hex);
  }

  /** Adds a text, which is taken literally. */
  public Search text(String text) {
    return add(PatternSpec.Kind.TEXT, text);
  }

  /** Adds a regular expression over bytes, as for {@code grep -E}. */
  public Search regex(String expression) {
    return add(PatternSpec.Kind.EXPRESSION, expression);
  }

  /** Adds the patterns of a pattern file. */
  public Search patternFile(String path) {
    return add(PatternSpec.Kind.FILE, path);
  }

  /** Looks for texts and expressions in each of these encodings, in place of UTF-8. */
  public Search encodings(Charset... charsets) {
    encodings = List.of(charsets);
    return this;
  }

  /** Matches texts and expressions in any letter case. */
  public Search ignoreCase() {
    ignoreCase = true;
    return this;
  }

  /** Keeps only the hits whose offset, divided by {@code step}, leaves {@code remainder}. */
  public Search align(long step, long remainder) {
    atLeast(Math.max(remainder, atLeast(0, remainder, "remainder") + 1), step, "step");
    alignment = new Alignment(step, remainder);
    return this;
  }

  /** Drops a hit that starts inside the one before. */
  public Search noOverlap() {
    noOverlap = true;
    return this;
  }

  /** Stops reading a file after this many hits. */
  public Search maxCount(long hits) {
    maxCount = atLeast(0, hits, "count");
    return this;
  }

  /** Cuts the hit of an expression after this many bytes, in place of 4096. */
  public Search maxLength(int bytes) {
    maxLength = atLeast(1, bytes, "length");
    return this;
  }

  /** Gives each hit its bytes, and this many on both sides. */
  public Search context(int bytes) {
    context = atLeast(0, bytes, "context");
    return this;
  }

  /** Gives each hit its text. */
  public Search withText() {
    withText = true;
    return this;
  }

  /** Gives each hit its line, and that line's number. */
  public Search withLine() {
    withLine = true;
    return this;
  }

  @Override
  Job job() {
    PatternSpec spec =
        new PatternSpec(
            List.copyOf(patterns),
            encodings,
            ignoreCase,
            alignment,
            context,
            maxLength,
            withText,
            withLine);
    return new SearchJob(spec, noOverlap, maxCount, false, false, paths());
  }

  @Override
  Hit result(Map<String, @Nullable Object> row) {
    return new Hit(
        text(row, "path"),
        whole(row, "offset"),
        whole(row, "length"),
        text(row, "pattern"),
        (byte[]) row.get("before"),
        (byte[]) row.get("match"),
        (byte[]) row.get("after"),
        (String) row.get("text"),
        (Long) row.get("line_number"),
        (String) row.get("line"));
  }
}
