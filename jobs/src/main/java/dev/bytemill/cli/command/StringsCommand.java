package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.search.StringsJob;
import java.util.List;

/** The command line of {@code strings}. */
final class StringsCommand extends InputCommand {
  /** The bases of an offset: octal, decimal and hex. */
  enum Radix {
    O(8),
    D(10),
    X(16);

    final int base;

    Radix(int base) {
      this.base = base;
    }
  }

  private final Option<Long> minimum =
      syntax.size("-n --bytes", "N", "The fewest characters of a run. Default: 4.");

  private final Option<List<String>> encodings =
      syntax.values(
          "-e --encoding",
          "A,B",
          String.class,
          text -> text,
          "Such as UTF-8, UTF-16LE or IBM037. Default: ASCII.");

  private final Option<Radix> radix =
      syntax.choice(
          "-t --radix", "o|d|x", Radix.class, "Show each run's offset in octal, decimal or hex.");

  private final Option<Boolean> withNames =
      syntax.flag("-f --print-file-name", "Show each run's file.");

  StringsCommand() {
    super(
        "Show the runs of printable characters.",
        "bytemill strings -n 8 -t x disk.img",
        "bytemill strings --encoding UTF-8,UTF-16LE --format csv memory.dmp",
        "bytemill strings --encoding IBM037 extract.dat");
    syntax.ignore("-a --all");
  }

  @Override
  Job job() {
    Radix offsets = radix.get();
    return new StringsJob(
        minimum.or(4L),
        encodings.or(List.of()),
        offsets == null ? 0 : offsets.base,
        withNames.or(false),
        names());
  }
}
