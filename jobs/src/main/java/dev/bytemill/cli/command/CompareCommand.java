package dev.bytemill.cli.command;

import dev.bytemill.job.compare.CompareJob;
import dev.bytemill.job.runner.Job;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    header = "Find where two files or directory trees differ; exit code 1 if they do.",
    footer = {
      "  bytemill compare disk.img /dev/sdb",
      "  bytemill compare photos/ s3a://backup/photos/",
      "  bytemill compare --all --format csv before.img after.img"
    })
final class CompareCommand extends CommandOptions {
  @Option(names = "--all", description = "Every range that differs, not only the first.")
  boolean all;

  @Option(
      names = {"-r", "--recursive"},
      hidden = true)
  boolean asItDoesAnyway;

  @Parameters(
      paramLabel = "A B",
      arity = "1..*",
      hideParamSyntax = true,
      description = "Files, directories, devices or URIs; one may be - for standard input.")
  List<String> names = new ArrayList<>();

  @Override
  Job job() {
    return new CompareJob(all, names);
  }
}
