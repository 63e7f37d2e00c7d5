package dev.bytemill.cli.command;

import dev.bytemill.cli.option.WriteOptions;
import dev.bytemill.job.CopyJob;
import dev.bytemill.job.runner.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "copy",
    header = "Copy files, ranges and directories, in many tasks a file.",
    footer = {
      "  bytemill copy --verify disk.img hdfs://namenode/images/",
      "  bytemill copy --region partition2 disk.img root.img",
      "  bytemill copy --join 'dump.part*' dump.bin",
      "  bytemill copy --at 0x1BE table.bin disk.img",
      "  bytemill copy --checkpoint state/ --overwrite incoming/. archive/"
    })
final class CopyCommand extends CommandOptions {
  @Option(names = "--join", description = "Write all sources end to end, as one file.")
  boolean join;

  @Option(names = "--append", description = "Add the sources to the end of a local file, in place.")
  boolean append;

  @Option(
      names = {"-f", "--force"},
      description = "The same as --overwrite.")
  boolean force;

  @Option(
      names = {"-a", "--archive", "-p"},
      description = "Keep owners and groups too, between local files.")
  boolean[] owners = {};

  @Option(
      names = {"-r", "-R", "--recursive"},
      hidden = true)
  boolean[] asItDoesAnyway = {};

  @Mixin WriteOptions writing = new WriteOptions();

  @Parameters(
      paramLabel = "SRC... DST",
      arity = "1..*",
      hideParamSyntax = true,
      description = "Sources, then the target. - is standard input or output.")
  List<String> names = new ArrayList<>();

  @Override
  void applyShortFlags() {
    if (force) {
      output.allowOverwrite();
    }
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of("--format", "--output", "--output-dir", "--csv-verbatim", "--color");
  }

  @Override
  Job job() {
    return new CopyJob(join, append, owners.length > 0, writing.spec(), names);
  }
}
