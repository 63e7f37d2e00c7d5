package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.cli.option.OptionParser;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.Attributes;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.job.transfer.Transfer;
import dev.bytemill.kernel.copy.Generated;
import dev.bytemill.kernel.search.HexSyntax;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes files. */
@Command(
    name = "generate",
    header = "Make a file of zeros, a repeated pattern or seeded random bytes.",
    footer = {
      "  bytemill generate --size 1T --zeros sparse.img",
      "  bytemill generate --size 10G --random 42 test.bin",
      "  bytemill generate -x DEADBEEF --overwrite /dev/loop0"
    })
public final class GenerateJob extends Job {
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

  @Mixin WriteSpec writing = new WriteSpec();

  @Parameters(paramLabel = "DST", description = "The target; - is standard output.")
  String name = "";

  @Override
  void run(JobRunner run) {
    requireNoRows("generate");
    if (Stream.of(zeros, hex != null, text != null, seed != null).filter(given -> given).count()
        != 1) {
      throw Failure.usage("give one of --zeros, -x, -t and --random");
    }
    if (!inputOptions.selectsAll()) {
      throw Failure.usage(
          "generate reads nothing, so it has no range to select; use --size and --at");
    }
    byte[] pattern =
        hex != null
            ? HexSyntax.bytes(hex)
            : text != null ? OptionParser.typed(text).getBytes(UTF_8) : new byte[1];
    if (pattern.length == 0) {
      throw Failure.usage("the pattern is empty; give at least one byte");
    }
    if (seed != null && seed.bitLength() > Long.SIZE) {
      throw Failure.usage("the seed " + seed + " has more than 64 bits; give a smaller one");
    }
    Transfer transfer = writing.to(run, name);
    long bytes =
        size != null
            ? size
            : transfer.room().orElseThrow(() -> Failure.usage("give the size, such as --size 10G"));
    transfer.write(
        Input.of(
            name,
            seed == null
                ? Generated.repeating(bytes, pattern)
                : Generated.random(bytes, seed.longValue())),
        Attributes.NONE);
  }
}
