package dev.bytemill.cli.command;

import dev.bytemill.cli.option.WriteOptions;
import dev.bytemill.job.CopyJob;
import dev.bytemill.job.runner.Job;
import java.util.ArrayList;
import java.util.List;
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

  @Mixin WriteOptions writing = new WriteOptions();

  @Parameters(
      paramLabel = "SRC... DST",
      arity = "1..*",
      hideParamSyntax = true,
      description = "Sources, then the target. - is standard input or output.")
  List<String> names = new ArrayList<>();

  @Override
  Job job() {
    return new CopyJob(join, writing.spec(), names);
  }
}
