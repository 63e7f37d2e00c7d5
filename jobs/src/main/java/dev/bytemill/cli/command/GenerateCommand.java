package dev.bytemill.cli.command;

import dev.bytemill.cli.option.WriteOptions;
import dev.bytemill.job.GenerateJob;
import dev.bytemill.job.runner.Job;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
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
      description = "How many bytes. Default, for a device: all that it has.")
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
  Job job() {
    return new GenerateJob(size, zeros, hex, text, seed, writing.spec(), name);
  }
}
