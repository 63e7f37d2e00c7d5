package dev.bytemill.cli.command;

import dev.bytemill.job.StatsJob;
import dev.bytemill.job.runner.Job;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "stats",
    header = "Show the entropy, mean and histogram of the bytes.",
    footer = {
      "  bytemill stats disk.img",
      "  bytemill stats --html disk.html disk.img",
      "  bytemill stats --block-size 1M --format csv disk.img"
    })
final class StatsCommand extends InputCommand {
  @Option(
      names = "--block-size",
      paramLabel = "N",
      description = "One row for each block of N bytes. Default: one for each input.")
  @Nullable Long blockSize;

  @Option(
      names = "--html",
      paramLabel = "PATH",
      description = "Also write a page that shows one file at a glance.")
  @Nullable String html;

  @Override
  Job job() {
    return new StatsJob(blockSize, html, names);
  }
}
