package dev.bytemill.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.cli.option.Option;
import dev.bytemill.cli.option.WriteOptions;
import dev.bytemill.job.ReplaceJob;
import dev.bytemill.job.runner.Job;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;

/** The command line of {@code replace}. */
final class ReplaceCommand extends CommandOptions {
  private final Option<String> hex =
      syntax.text(
          "-x --hex", "HEX", "The bytes to replace; ? is any nibble and [30] any 30 bytes.");

  private final Option<String> text = syntax.text("-t --text", "TEXT", "The text to replace.");

  private final Option<String> withHex =
      syntax.text("--with-hex", "HEX", "The bytes to put in its place, of any length.");

  private final Option<String> withText =
      syntax.text("--with-text", "TEXT", "The text to put in its place.");

  private final Option<Charset> encoding =
      syntax.value(
          "--encoding",
          "NAME",
          Charset.class,
          Charsets::parse,
          "The encoding of both texts. Default: UTF-8.");

  private final WriteOptions writing = new WriteOptions(syntax);

  private final Option<List<String>> names =
      syntax.operands("SRC DST", 1, "The source and the target. - is standard input or output.");

  ReplaceCommand() {
    super(
        "Copy a file, with every occurrence of a pattern replaced.",
        "bytemill replace -t old.example.org --with-text new.example.org disk.img patched.img",
        "bytemill replace -x 0D0A --with-hex 0A export.txt unix.txt",
        "bytemill replace -x 00 --with-hex '' padded.bin - | less");
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of("--color", "--include", "--exclude", "--skip-unreadable");
  }

  @Override
  Job job() {
    return new ReplaceJob(
        hex.get(),
        text.get(),
        withHex.get(),
        withText.get(),
        encoding.or(UTF_8),
        writing.spec(),
        names.or(List.of()));
  }
}
