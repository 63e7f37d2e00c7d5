package dev.bytemill.cli.option;

import dev.bytemill.job.search.PatternSpec;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;

/** The options of a {@link PatternSpec}. */
public final class PatternOptions {

  private final Option<List<String>> hex;
  private final Option<List<String>> text;
  private final Option<List<String>> expression;
  private final Option<List<String>> file;
  private final Option<List<Charset>> encodings;
  private final Option<Boolean> ignoreCase;
  private final Option<Alignment> alignment;
  private final Option<Long> context;
  private final Option<Long> maxLength;
  private final Option<Boolean> onlyMatching;
  private final Option<Boolean> line;

  /** Declares the options. */
  public PatternOptions(Syntax syntax) {
    hex = syntax.texts("-x --hex", "HEX", "Bytes in hex, with YARA's ?, [2-8], (41|42) and ~00.");
    text = syntax.texts("-t --text", "TEXT", "Text, taken literally.");
    expression =
        syntax.texts(
            "-e --regexp --regex", "REGEX", "A regular expression over bytes, as for grep -E.");
    file =
        syntax.texts(
            "-f --file", "FILE", "A pattern on each line: [name =] hex, \"text\" or /regex/.");
    encodings =
        syntax.values(
            "--encoding",
            "A,B",
            Charset.class,
            Charsets::parse,
            "Look for texts and expressions in these encodings. Default: UTF-8.");
    ignoreCase = syntax.flag("-i --ignore-case", "Match texts and expressions in any letter case.");
    alignment =
        syntax.value(
            "--align",
            "N[+R]",
            Alignment.class,
            Alignment::parse,
            "Keep only hits whose offset modulo N is R.");
    context = syntax.size("--context", "N", "Show each hit's bytes, and N on both sides.");
    maxLength =
        syntax.size(
            "--max-length", "N", "Cut a hit of an expression after N bytes. Default: 4096.");
    onlyMatching = syntax.flag("-o --only-matching", "Show each hit's text.");
    line = syntax.flag("--line", "Show each hit's line, and its number.");
  }

  public PatternSpec spec() {
    return new PatternSpec(
        Option.inOrder(
            Map.of(
                hex,
                PatternSpec.Kind.HEX,
                text,
                PatternSpec.Kind.TEXT,
                expression,
                PatternSpec.Kind.EXPRESSION,
                file,
                PatternSpec.Kind.FILE),
            PatternSpec.Source::new),
        encodings.or(List.of()),
        ignoreCase.or(false),
        alignment.or(Alignment.ANY),
        context.get(),
        maxLength.or((long) AutomatonPattern.DEFAULT_LENGTH),
        onlyMatching.or(false),
        line.or(false));
  }
}
