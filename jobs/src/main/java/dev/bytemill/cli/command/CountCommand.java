package dev.bytemill.cli.command;

import dev.bytemill.job.CountJob;
import dev.bytemill.job.runner.Job;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "count",
    header = "Count bytes, lines, words and characters.",
    footer = {
      "  bytemill count export.txt",
      "  bytemill count -l --format csv logs/",
      "  bytemill count -l -L --delimiter 00 names.bin",
      "  bytemill count --encoding IBM037 extract.txt"
    })
final class CountCommand extends InputCommand {
  @Option(
      names = {"-c", "--bytes"},
      description = "Bytes. With none of these five, everything is counted.")
  boolean bytes;

  @Option(
      names = {"-l", "--lines"},
      description = "Line ends.")
  boolean lines;

  @Option(
      names = {"-w", "--words"},
      description = "Words, between ASCII white space.")
  boolean words;

  @Option(
      names = {"-m", "--chars"},
      description = "Well-formed characters.")
  boolean chars;

  @Option(
      names = {"-L", "--max-line-length"},
      description = "Bytes in the longest line, without its line end.")
  boolean longestLine;

  @Option(
      names = "--delimiter",
      paramLabel = "HEX",
      description = "The bytes that end a line. Default: the text's newline.")
  @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Default: as a byte-order mark says, or else UTF-8.")
  @Nullable Charset encoding;

  @Option(names = "--total", description = "Add a last row for all inputs together.")
  boolean total;

  @Override
  Job job() {
    return new CountJob(bytes, lines, words, chars, longestLine, delimiter, encoding, total, names);
  }
}
