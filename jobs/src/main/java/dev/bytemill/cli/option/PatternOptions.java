package dev.bytemill.cli.option;

import dev.bytemill.job.PatternSpec;
import dev.bytemill.kernel.search.Alignment;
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
      description = "Look for each text in these encodings. Default: UTF-8.")
  List<Charset> encodings = new ArrayList<>();

  @Option(
      names = {"-i", "--ignore-case"},
      description = "Match texts in any letter case.")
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
  }

  public PatternSpec spec() {
    return new PatternSpec(
        sources.stream().map(one -> new PatternSpec.Source(one.hex, one.text, one.file)).toList(),
        encodings,
        ignoreCase,
        alignment,
        context);
  }
}
