package dev.bytemill.cli.command;

import dev.bytemill.job.runner.Job;
import dev.bytemill.job.search.StringsJob;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "strings",
    header = "Show the runs of printable characters.",
    footer = {
      "  bytemill strings -n 8 -t x disk.img",
      "  bytemill strings --encoding UTF-8,UTF-16LE --format csv memory.dmp",
      "  bytemill strings --encoding IBM037 extract.dat"
    })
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

  @Option(
      names = {"-n", "--bytes"},
      paramLabel = "N",
      description = "The fewest characters of a run. Default: 4.")
  long minimum = 4;

  @Option(
      names = {"-e", "--encoding"},
      paramLabel = "A,B",
      split = ",",
      description = "Such as UTF-8, UTF-16LE or IBM037. Default: ASCII.")
  List<String> encodings = new ArrayList<>();

  @Option(
      names = {"-t", "--radix"},
      paramLabel = "o|d|x",
      description = "Show each run's offset in octal, decimal or hex.")
  @Nullable Radix radix;

  @Option(
      names = {"-f", "--print-file-name"},
      description = "Show each run's file.")
  boolean withNames;

  @Option(
      names = {"-a", "--all"},
      hidden = true)
  boolean asItDoesAnyway;

  @Override
  Job job() {
    return new StringsJob(minimum, encodings, radix == null ? 0 : radix.base, withNames, names);
  }
}
