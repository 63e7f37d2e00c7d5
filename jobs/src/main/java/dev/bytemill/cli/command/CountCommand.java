package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.job.CountJob;
import dev.bytemill.job.runner.Job;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;

/** The command line of {@code count}. */
final class CountCommand extends InputCommand {
  private final Option<Boolean> bytes =
      syntax.flag("-c --bytes", "Bytes. With none of these five, everything is counted.");

  private final Option<Boolean> lines = syntax.flag("-l --lines", "Line ends.");

  private final Option<Boolean> words =
      syntax.flag("-w --words", "Words, between ASCII white space.");

  private final Option<Boolean> chars = syntax.flag("-m --chars", "Well-formed characters.");

  private final Option<Boolean> longestLine =
      syntax.flag("-L --max-line-length", "Bytes in the longest line, without its line end.");

  private final Option<String> delimiter =
      syntax.text("--delimiter", "HEX", "The bytes that end a line. Default: the text's newline.");

  private final Option<Charset> encoding =
      syntax.value(
          "--encoding",
          "NAME",
          Charset.class,
          Charsets::parse,
          "Default: as a byte-order mark says, or else UTF-8.");

  private final Option<Boolean> total =
      syntax.flag("--total", "Add a last row for all inputs together.");

  CountCommand() {
    super(
        "Count bytes, lines, words and characters.",
        "bytemill count export.txt",
        "bytemill count -l --format csv logs/",
        "bytemill count -l -L --delimiter 00 names.bin",
        "bytemill count --encoding IBM037 extract.txt");
  }

  @Override
  Job job() {
    return new CountJob(
        bytes.or(false),
        lines.or(false),
        words.or(false),
        chars.or(false),
        longestLine.or(false),
        delimiter.get(),
        encoding.get(),
        total.or(false),
        names());
  }
}
