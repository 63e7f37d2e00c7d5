package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.job.DumpJob;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.runner.Job;
import dev.bytemill.notation.Sizes;
import java.util.Set;

/** The command line of {@code dump}. */
final class DumpCommand extends InputCommand {
  private final Option<Long> seek =
      syntax.value("-s", "N", Long.class, Sizes::parseOffset, "The same as --offset.");

  private final Option<Long> length = syntax.size("-l", "N", "The same as --length.");

  DumpCommand() {
    super(
        "Show bytes in hex, as xxd does.",
        "bytemill dump --offset 5G --length 256 disk.img",
        "bytemill dump --region partition2 disk.img | less");
  }

  @Override
  InputSpec inputSpec() {
    return input.spec(seek.get(), length.get());
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of("--format", "--output-dir", "--csv-verbatim", "--color");
  }

  @Override
  Job job() {
    return new DumpJob(names());
  }
}
