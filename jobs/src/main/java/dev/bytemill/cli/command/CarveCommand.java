package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.format.carve.FileType;
import dev.bytemill.job.CarveJob;
import dev.bytemill.job.runner.Job;
import dev.bytemill.kernel.search.Alignment;
import java.util.List;

/** The command line of {@code carve}. */
final class CarveCommand extends InputCommand {
  private final Option<List<FileType>> types =
      syntax.values(
          "--type",
          "A,B",
          FileType.class,
          FileType::parse,
          "Only these of jpg png gif bmp wav avi webp pdf zip gz bz2 xz zst elf exe sqlite.");
  private final Option<Boolean> nested =
      syntax.flag("--nested", "Also list files that lie inside a listed one, such as a thumbnail.");
  private final Option<Alignment> alignment =
      syntax.value(
          "--align",
          "N[+R]",
          Alignment.class,
          Alignment::parse,
          "Keep only files whose offset modulo N is R.");
  private final Option<String> extract =
      syntax.text(
          "--extract", "DIR", "Also write each file, as OFFSET.TYPE in a folder for its input.");

  CarveCommand() {
    super(
        "Find whole files in a disk image, and get them out.",
        "bytemill carve card.img",
        "bytemill carve --type jpg,png --align 512 --extract photos/ card.img",
        "bytemill carve --unpack --region partition2 --format csv evidence.E01");
  }

  @Override
  Job job() {
    return new CarveJob(
        types.or(List.of()), nested.or(false), alignment.or(Alignment.ANY), extract.get(), names());
  }
}
