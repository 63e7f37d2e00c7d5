package dev.bytemill.cli.command;

import dev.bytemill.job.InspectJob;
import dev.bytemill.job.StorageJob;
import dev.bytemill.job.runner.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    header = "List the partitions, sections or chunks of a file.",
    footer = {
      "  bytemill inspect disk.img",
      "  bytemill inspect --region partition2 disk.img",
      "  bytemill inspect --format jsonl /bin/ls take.wav"
    })
final class InspectCommand extends CommandOptions {
  @Option(
      names = "--storage",
      description = "List a local file's data and holes, and what is in the page cache.")
  boolean storage;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Files, directories, globs, devices or URIs: MBR, GPT, ext2/3/4, ELF or WAV.")
  List<String> names = new ArrayList<>();

  @Override
  Set<String> unusedOptions() {
    return Set.of("--color", "--engine", "--master", "--split-size", "--checkpoint", "--quiet");
  }

  @Override
  Job job() {
    return storage ? new StorageJob(names) : new InspectJob(names);
  }
}
