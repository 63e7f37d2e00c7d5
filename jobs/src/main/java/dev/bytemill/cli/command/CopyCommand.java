package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.cli.option.WriteOptions;
import dev.bytemill.job.CopyJob;
import dev.bytemill.job.runner.Job;
import dev.bytemill.output.OutputSpec;
import java.util.List;
import java.util.Set;

/** The command line of {@code copy}. */
final class CopyCommand extends CommandOptions {
  private final Option<Boolean> join =
      syntax.flag("--join", "Write all sources end to end, as one file.");

  private final Option<Boolean> append =
      syntax.flag("--append", "Add the sources to the end of a local file, in place.");

  private final Option<Boolean> force = syntax.flag("-f --force", "The same as --overwrite.");

  private final Option<boolean[]> owners =
      syntax.repeatableFlag("-a --archive -p", "Keep owners and groups too, between local files.");

  private final WriteOptions writing = new WriteOptions(syntax);

  private final Option<List<String>> names =
      syntax.operands("SRC... DST", 1, "Sources, then the target. - is standard input or output.");

  CopyCommand() {
    super(
        "Copy files, ranges and directories, in many tasks a file.",
        "bytemill copy --verify disk.img hdfs://namenode/images/",
        "bytemill copy --region partition2 disk.img root.img",
        "bytemill copy --join 'dump.part*' dump.bin",
        "bytemill copy --at 0x1BE table.bin disk.img",
        "bytemill copy --checkpoint state/ --overwrite incoming/. archive/");
    syntax.ignore("-r -R --recursive");
  }

  @Override
  OutputSpec outputSpec() {
    return output.spec(force.or(false));
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of("--format", "--output", "--output-dir", "--csv-verbatim", "--color");
  }

  @Override
  Job job() {
    return new CopyJob(
        join.or(false),
        append.or(false),
        owners.get() != null,
        writing.spec(),
        names.or(List.of()));
  }
}
