package dev.bytemill.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.cli.option.WriteOptions;
import dev.bytemill.job.ReplaceJob;
import dev.bytemill.job.runner.Job;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replace",
    header = "Copy a file, with every occurrence of a pattern replaced.",
    footer = {
      "  bytemill replace -t old.example.org --with-text new.example.org disk.img patched.img",
      "  bytemill replace -x 0D0A --with-hex 0A export.txt unix.txt",
      "  bytemill replace -x 00 --with-hex '' padded.bin - | less"
    })
final class ReplaceCommand extends CommandOptions {
  @Option(
      names = {"-x", "--hex"},
      paramLabel = "HEX",
      description = "The bytes to replace; ? is any nibble and [30] any 30 bytes.")
  @Nullable String hex;

  @Option(
      names = {"-t", "--text"},
      paramLabel = "TEXT",
      description = "The text to replace.")
  @Nullable String text;

  @Option(
      names = "--with-hex",
      paramLabel = "HEX",
      description = "The bytes to put in its place, of any length.")
  @Nullable String withHex;

  @Option(names = "--with-text", paramLabel = "TEXT", description = "The text to put in its place.")
  @Nullable String withText;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of both texts. Default: UTF-8.")
  Charset encoding = UTF_8;

  @Mixin WriteOptions writing = new WriteOptions();

  @Parameters(
      paramLabel = "SRC DST",
      arity = "1..*",
      hideParamSyntax = true,
      description = "The source and the target. - is standard input or output.")
  List<String> names = new ArrayList<>();

  @Override
  Set<String> unusedOptions() {
    return Set.of("--color", "--include", "--exclude", "--skip-unreadable");
  }

  @Override
  Job job() {
    return new ReplaceJob(hex, text, withHex, withText, encoding, writing.spec(), names);
  }
}
