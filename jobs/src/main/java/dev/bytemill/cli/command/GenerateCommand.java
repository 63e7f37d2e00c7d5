package dev.bytemill.cli.command;

import dev.bytemill.cli.option.OptionParser;
import dev.bytemill.cli.option.WriteOptions;
import dev.bytemill.job.GenerateJob;
import dev.bytemill.job.runner.Job;
import dev.bytemill.notation.Sizes;
import java.math.BigInteger;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    header = "Make a file of zeros, a repeated pattern or seeded random bytes.",
    footer = {
      "  bytemill generate --size 1T --zeros sparse.img",
      "  bytemill generate --size 10G --random 42 test.bin",
      "  bytemill generate -x DEADBEEF --overwrite /dev/loop0"
    })
final class GenerateCommand extends CommandOptions {
  @Option(
      names = "--size",
      paramLabel = "N",
      description =
          "How many bytes; or fill, to write in place until the disk or device is full. Default,"
              + " for a device: all that it has.",
      converter = Size.class)
  @Nullable Long size;

  @Option(names = "--zeros", description = "Zeros, which take no space on a local disk.")
  boolean zeros;

  @Option(
      names = {"-x", "--hex"},
      paramLabel = "HEX",
      description = "These bytes, over and over.")
  @Nullable String hex;

  @Option(
      names = {"-t", "--text"},
      paramLabel = "TEXT",
      description = "This text in UTF-8, over and over.")
  @Nullable String text;

  @Option(
      names = "--random",
      paramLabel = "SEED",
      description = "Random bytes that depend only on this number. Not for secrets.")
  @Nullable BigInteger seed;

  @Mixin WriteOptions writing = new WriteOptions();

  @Parameters(paramLabel = "DST", description = "The target; - is standard output.")
  String name = "";

  @Override
  Set<String> unusedOptions() {
    return Set.of(
        """
        --region --offset --length --include --exclude --decompress --skip-unreadable --format
        --output --output-dir --csv-verbatim --color
        """
            .split("\\s+"));
  }

  /** Reads a size, or the word fill. */
  static final class Size implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return text.equalsIgnoreCase("fill")
          ? GenerateJob.FILL
          : OptionParser.convert(text, Sizes::parse);
    }
  }

  @Override
  Job job() {
    return new GenerateJob(size, zeros, hex, text, seed, writing.spec(), name);
  }
}
