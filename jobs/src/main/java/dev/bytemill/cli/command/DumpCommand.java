package dev.bytemill.cli.command;

import dev.bytemill.job.DumpJob;
import dev.bytemill.job.runner.Job;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "dump",
    header = "Show bytes in hex, as xxd does.",
    footer = {
      "  bytemill dump --offset 5G --length 256 disk.img",
      "  bytemill dump --region partition2 disk.img | less"
    })
final class DumpCommand extends CommandOptions {
  @Parameters(paramLabel = "INPUT", arity = "1..*", description = INPUTS)
  List<String> names = new ArrayList<>();

  @Override
  Job job() {
    return new DumpJob(names);
  }
}
