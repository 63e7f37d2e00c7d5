package dev.bytemill.cli.command;

import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.job.DumpJob;
import dev.bytemill.job.runner.Job;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "dump",
    header = "Show bytes in hex, as xxd does.",
    footer = {
      "  bytemill dump --offset 5G --length 256 disk.img",
      "  bytemill dump --region partition2 disk.img | less"
    })
final class DumpCommand extends InputCommand {
  @Option(
      names = "-s",
      paramLabel = "N",
      converter = InputOptions.Offset.class,
      description = "The same as --offset.")
  @Nullable Long seek;

  @Option(names = "-l", paramLabel = "N", description = "The same as --length.")
  @Nullable Long length;

  @Override
  void applyShortFlags() {
    input.select(seek, length);
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of("--format", "--output-dir", "--csv-verbatim", "--color");
  }

  @Override
  Job job() {
    return new DumpJob(names);
  }
}
