package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.cli.option.WriteOptions;
import dev.bytemill.failure.Failure;
import dev.bytemill.job.GenerateJob;
import dev.bytemill.job.runner.Job;
import dev.bytemill.notation.Sizes;
import java.math.BigInteger;
import java.util.Set;

/** The command line of {@code generate}. */
final class GenerateCommand extends CommandOptions {
  private final Option<Long> size =
      syntax.value(
          "--size",
          "N",
          Long.class,
          GenerateCommand::sizeOrFill,
          "How many bytes; or fill, to write in place until the disk or device is full. Default,"
              + " for a device: all that it has.");

  private final Option<Boolean> zeros =
      syntax.flag("--zeros", "Zeros, which take no space on a local disk.");

  private final Option<String> hex = syntax.text("-x --hex", "HEX", "These bytes, over and over.");

  private final Option<String> text =
      syntax.text("-t --text", "TEXT", "This text in UTF-8, over and over.");

  private final Option<BigInteger> seed =
      syntax.value(
          "--random",
          "SEED",
          BigInteger.class,
          GenerateCommand::wholeNumber,
          "Random bytes that depend only on this number. Not for secrets.");

  private final WriteOptions writing = new WriteOptions(syntax);

  private final Option<String> name = syntax.operand("DST", "The target; - is standard output.");

  GenerateCommand() {
    super(
        "Make a file of zeros, a repeated pattern or seeded random bytes.",
        "bytemill generate --size 1T --zeros sparse.img",
        "bytemill generate --size 10G --random 42 test.bin",
        "bytemill generate -x DEADBEEF --overwrite /dev/loop0");
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of(
        """
        --region --offset --length --include --exclude --decompress --unpack --backing-dir
        --skip-unreadable --format
        --output --output-dir --csv-verbatim --color
        """
            .split("\\s+"));
  }

  /** Reads a size, or the word fill. */
  private static Long sizeOrFill(String text) {
    return text.equalsIgnoreCase("fill") ? GenerateJob.FILL : Sizes.parse(text);
  }

  private static BigInteger wholeNumber(String text) {
    if (!text.matches("-?[0-9]+")) {
      throw Failure.usage("'" + text + "' is not a whole number; write one like 42");
    }
    return new BigInteger(text);
  }

  @Override
  Job job() {
    return new GenerateJob(
        size.get(),
        zeros.or(false),
        hex.get(),
        text.get(),
        seed.get(),
        writing.spec(),
        name.or(""));
  }
}
