package dev.bytemill.cli.option;

import static java.util.Objects.requireNonNull;

import dev.bytemill.job.PatternSpec;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.AutomatonPattern;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options of a {@link PatternSpec}. */
public final class PatternOptions {
  @ArgGroup(multiplicity = "0..*")
  List<Source> sources = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "A,B",
      split = ",",
      description = "Look for texts and expressions in these encodings. Default: UTF-8.")
  List<Charset> encodings = new ArrayList<>();

  @Option(
      names = {"-i", "--ignore-case"},
      description = "Match texts and expressions in any letter case.")
  boolean ignoreCase;

  @Option(
      names = "--align",
      paramLabel = "N[+R]",
      description = "Keep only hits whose offset modulo N is R.")
  Alignment alignment = Alignment.ANY;

  @Option(
      names = "--context",
      paramLabel = "N",
      description = "Show each hit's bytes, and N on both sides.")
  @Nullable Long context;

  @Option(
      names = "--max-length",
      paramLabel = "N",
      description = "Cut a hit of an expression after N bytes. Default: 4096.")
  long maxLength = AutomatonPattern.DEFAULT_LENGTH;

  @Option(
      names = {"-o", "--only-matching"},
      description = "Show each hit's text.")
  boolean onlyMatching;

  @Option(names = "--line", description = "Show each hit's line, and its number.")
  boolean line;

  /** One pattern option; a list of these keeps the order in which they were given. */
  static final class Source {
    @Option(
        names = {"-x", "--hex"},
        paramLabel = "HEX",
        description = "Bytes in hex, with YARA's ?, [2-8], (41|42) and ~00.")
    @Nullable String hex;

    @Option(
        names = {"-t", "--text"},
        paramLabel = "TEXT",
        description = "Text, taken literally.")
    @Nullable String text;

    @Option(
        names = {"-e", "--regexp", "--regex"},
        paramLabel = "REGEX",
        description = "A regular expression over bytes, as for grep -E.")
    @Nullable String expression;

    @Option(
        names = {"-f", "--file"},
        paramLabel = "FILE",
        description = "A pattern on each line: [name =] hex, \"text\" or /regex/.")
    @Nullable String file;

    PatternSpec.Source spec() {
      if (hex != null) {
        return new PatternSpec.Source(PatternSpec.Kind.HEX, hex);
      }
      if (text != null) {
        return new PatternSpec.Source(PatternSpec.Kind.TEXT, text);
      }
      return expression != null
          ? new PatternSpec.Source(PatternSpec.Kind.EXPRESSION, expression)
          : new PatternSpec.Source(PatternSpec.Kind.FILE, requireNonNull(file));
    }
  }

  public PatternSpec spec() {
    return new PatternSpec(
        sources.stream().map(Source::spec).toList(),
        encodings,
        ignoreCase,
        alignment,
        context,
        maxLength,
        onlyMatching,
        line);
  }
}
