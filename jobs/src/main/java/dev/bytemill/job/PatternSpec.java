package dev.bytemill.job;

import static java.util.Objects.requireNonNull;

import dev.bytemill.cli.option.OptionParser;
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
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that say what to look for. The command and the SQL source share them. */
public final class PatternSpec {
  @ArgGroup(multiplicity = "0..*")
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

  @Option(
      names = "--context",
      paramLabel = "N",
      description = "Show each hit's bytes, and N on both sides.")
  @Nullable Long context;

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

    List<BytePattern> patterns(TextSyntax texts, TextFile files) {
      if (file != null) {
        return PatternFile.parse(file, files.lines(file), texts);
      }
      return hex != null
          ? List.of(HexSyntax.pattern(hex, hex))
          : texts.patterns(OptionParser.typed(requireNonNull(text)), OptionParser.typed(text));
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
            : OptionParser.within("--context", context, 0, SearchKernel.MAX_CONTEXT),
        limit);
  }
}
