package dev.bytemill.job.search;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.job.Arguments;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.HitDetail;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import dev.bytemill.kernel.search.pattern.PatternFile;
import dev.bytemill.kernel.search.pattern.SearchPattern;
import dev.bytemill.kernel.search.pattern.TextSyntax;
import dev.bytemill.kernel.search.pattern.YaraSyntax;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to look for, and what to show of it. The command and the SQL source share it. */
public record PatternSpec(
    List<Source> sources,
    List<Charset> encodings,
    boolean ignoreCase,
    Alignment alignment,
    @Nullable Long context,
    long maxLength,
    boolean onlyMatching,
    boolean line) {
  /** A file of thousands of expressions may have as many of one kind. */
  private static final int MAX_DOUBTS = 10;

  /** How a pattern is given. */
  public enum Kind {
    HEX,
    TEXT,
    EXPRESSION,
    FILE
  }

  /** A pattern as it was typed, or the name of a pattern file. */
  public record Source(Kind kind, String value) {
    List<SearchPattern> patterns(TextSyntax texts, TextFile files) {
      return switch (kind) {
        case HEX -> List.of(YaraSyntax.pattern(value, value, texts.maxLength()));
        case TEXT -> texts.patterns(Arguments.typed(value), Arguments.typed(value));
        case EXPRESSION -> texts.expressions(Arguments.typed(value), Arguments.typed(value), "");
        case FILE -> PatternFile.parse(value, files.lines(value), texts);
      };
    }
  }

  public boolean given() {
    return !sources.isEmpty();
  }

  /** All patterns; {@code lines} are further ones, as in a file. */
  public PatternSet patterns(@Nullable String lines, TextFile files, Consumer<String> warnings) {
    // Each encoding of an expression raises the same doubts.
    Set<String> doubts = new LinkedHashSet<>();
    TextSyntax texts =
        new TextSyntax(
            encodings,
            ignoreCase,
            Arguments.within("--max-length", maxLength, 1, AutomatonPattern.MAX_LENGTH),
            doubts::add);
    List<SearchPattern> patterns =
        new ArrayList<>(
            lines == null
                ? List.of()
                : PatternFile.parse("pattern", lines.lines().toList(), texts));
    for (Source source : sources) {
      patterns.addAll(source.patterns(texts, files));
    }
    if (patterns.isEmpty()) {
      throw Failure.usage("give a pattern with -x, -t, -e or -f");
    }
    doubts.stream().limit(MAX_DOUBTS).forEach(warnings);
    return new PatternSet(patterns);
  }

  /** What rows show of each hit; with {@code text}, its bytes even if they were not asked for. */
  public HitDetail detail(boolean text) {
    for (Charset charset : line ? encodings : List.<Charset>of()) {
      if (!charset.canEncode() || !Arrays.equals("\n".getBytes(charset), new byte[] {'\n'})) {
        throw Failure.usage(
            "--line needs lines that end with the byte 0A, which those of "
                + charset
                + " do not; use --context or -o");
      }
    }
    return new HitDetail(
        context == null
            ? HitDetail.NO_CONTEXT
            : Arguments.within("--context", context, 0, HitDetail.MAX_CONTEXT),
        onlyMatching || text,
        line);
  }
}
