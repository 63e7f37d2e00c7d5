package dev.bytemill.job;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.BytePattern;
import dev.bytemill.kernel.search.HexSyntax;
import dev.bytemill.kernel.search.PatternFile;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.search.TextSyntax;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to look for. The command and the SQL source share it. */
public record PatternSpec(
    List<Source> sources,
    List<Charset> encodings,
    boolean ignoreCase,
    Alignment alignment,
    @Nullable Long context) {

  /** Hex, a text, or the name of a pattern file: exactly one of the three. */
  public record Source(@Nullable String hex, @Nullable String text, @Nullable String file) {
    List<BytePattern> patterns(TextSyntax texts, TextFile files) {
      if (file != null) {
        return PatternFile.parse(file, files.lines(file), texts);
      }
      return hex != null
          ? List.of(HexSyntax.pattern(hex, hex))
          : texts.patterns(Arguments.typed(requireNonNull(text)), Arguments.typed(text));
    }
  }

  public boolean given() {
    return !sources.isEmpty();
  }

  /**
   * The search for at most {@code limit} hits of an input; {@code lines} are further patterns, as
   * in a file.
   */
  public SearchKernel kernel(@Nullable String lines, long limit, TextFile files) {
    TextSyntax texts = new TextSyntax(encodings, ignoreCase);
    List<BytePattern> patterns =
        new ArrayList<>(
            lines == null
                ? List.of()
                : PatternFile.parse("pattern", lines.lines().toList(), texts));
    sources.forEach(source -> patterns.addAll(source.patterns(texts, files)));
    if (patterns.isEmpty()) {
      throw Failure.usage("give a pattern with -x, -t or -f");
    }
    return new SearchKernel(
        new PatternSet(patterns),
        alignment,
        context == null
            ? SearchKernel.NO_CONTEXT
            : Arguments.within("--context", context, 0, SearchKernel.MAX_CONTEXT),
        limit);
  }
}
