package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.job.compare.CompareJob;
import dev.bytemill.job.runner.Job;
import java.util.List;

/** The command line of {@code compare}. */
final class CompareCommand extends CommandOptions {
  private final Option<Boolean> all =
      syntax.flag("--all", "Every range that differs, not only the first.");

  private final Option<List<String>> names =
      syntax.operands(
          "A B", 1, "Files, directories, devices or URIs; one may be - for standard input.");

  CompareCommand() {
    super(
        "Find where two files or directory trees differ; exit code 1 if they do.",
        "bytemill compare disk.img /dev/sdb",
        "bytemill compare photos/ s3a://backup/photos/",
        "bytemill compare --all --format csv before.img after.img");
    syntax.ignore("-r --recursive");
  }

  @Override
  Job job() {
    return new CompareJob(all.or(false), names.or(List.of()));
  }
}
