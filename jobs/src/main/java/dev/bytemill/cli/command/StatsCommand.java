package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.job.StatsJob;
import dev.bytemill.job.runner.Job;

/** The command line of {@code stats}. */
final class StatsCommand extends InputCommand {
  private final Option<Long> blockSize =
      syntax.size(
          "--block-size", "N", "One row for each block of N bytes. Default: one for each input.");

  private final Option<String> html =
      syntax.text("--html", "PATH", "Also write a page that shows one file at a glance.");

  StatsCommand() {
    super(
        "Show the entropy, mean and histogram of the bytes.",
        "bytemill stats disk.img",
        "bytemill stats --html disk.html disk.img",
        "bytemill stats --block-size 1M --format csv disk.img");
  }

  @Override
  Job job() {
    return new StatsJob(blockSize.get(), html.get(), names());
  }
}
