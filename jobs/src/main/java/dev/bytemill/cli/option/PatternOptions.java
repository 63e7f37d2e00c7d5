package dev.bytemill.cli.option;

import dev.bytemill.job.search.PatternSpec;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a {@link PatternSpec}. */
public final class PatternOptions {
  /** In the order in which they were given. */
  private final List<PatternSpec.Source> sources = new ArrayList<>();

  @Option(
      names = {"-x", "--hex"},
      paramLabel = "HEX",
      order = 1,
      description = "Bytes in hex, with YARA's ?, [2-8], (41|42) and ~00.")
  void hex(List<String> all) {
    add(PatternSpec.Kind.HEX, all);
  }

  @Option(
      names = {"-t", "--text"},
      paramLabel = "TEXT",
      order = 2,
      description = "Text, taken literally.")
  void text(List<String> all) {
    add(PatternSpec.Kind.TEXT, all);
  }

  @Option(
      names = {"-e", "--regexp", "--regex"},
      paramLabel = "REGEX",
      order = 3,
      description = "A regular expression over bytes, as for grep -E.")
  void expression(List<String> all) {
    add(PatternSpec.Kind.EXPRESSION, all);
  }

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      order = 4,
      description = "A pattern on each line: [name =] hex, \"text\" or /regex/.")
  void file(List<String> all) {
    add(PatternSpec.Kind.FILE, all);
  }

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

  /**
   * Picocli calls a setter after each value, with all of that option's so far. An argument group
   * would keep the order too, but starts 25 ms later.
   */
  private void add(PatternSpec.Kind kind, List<String> all) {
    if (!all.isEmpty()) {
      sources.add(new PatternSpec.Source(kind, all.get(all.size() - 1)));
    }
  }

  public PatternSpec spec() {
    return new PatternSpec(
        List.copyOf(sources),
        encodings,
        ignoreCase,
        alignment,
        context,
        maxLength,
        onlyMatching,
        line);
  }
}
