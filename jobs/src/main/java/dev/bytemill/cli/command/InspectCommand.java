package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.job.InspectJob;
import dev.bytemill.job.StorageJob;
import dev.bytemill.job.runner.Job;
import java.util.List;
import java.util.Set;

/** The command line of {@code inspect}. */
final class InspectCommand extends CommandOptions {
  private final Option<Boolean> storage =
      syntax.flag(
          "--storage", "List a local file's data and holes, and what is in the page cache.");

  private final Option<List<String>> names =
      syntax.operands(
          "INPUT",
          1,
          "Files, directories, globs, devices or URIs: MBR, GPT, ext2/3/4, ELF, WAV, disk images or"
              + " archives.");

  InspectCommand() {
    super(
        "List the partitions, sections or chunks of a file.",
        "bytemill inspect disk.img",
        "bytemill inspect --region partition2 disk.img",
        "bytemill inspect --format jsonl /bin/ls take.wav");
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of("--color", "--engine", "--master", "--split-size", "--checkpoint", "--quiet");
  }

  @Override
  Job job() {
    return storage.or(false)
        ? new StorageJob(names.or(List.of()))
        : new InspectJob(names.or(List.of()));
  }
}
