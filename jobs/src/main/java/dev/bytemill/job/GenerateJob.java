package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.transfer.Transfer;
import dev.bytemill.kernel.copy.Generated;
import dev.bytemill.kernel.search.pattern.HexSyntax;
import dev.bytemill.output.Table;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes files. */
public record GenerateJob(
    @Nullable Long size,
    boolean zeros,
    @Nullable String hex,
    @Nullable String text,
    @Nullable BigInteger seed,
    WriteSpec writing,
    String name)
    implements Job {

  /** The size that stands for all the room that the target has. */
  public static final long FILL = -1;

  public GenerateJob {
    if (Stream.of(zeros, hex != null, text != null, seed != null).filter(given -> given).count()
        != 1) {
      throw Failure.usage("give one of --zeros, -x, -t and --random");
    }
  }

  @Override
  public void run(JobContext context) {
    context.outputs().requireNoRows("generate");
    if (!context.inputs().options().selectsAll()) {
      throw Failure.usage(
          "generate reads nothing, so it has no range to select; use --size and --at");
    }
    byte[] pattern =
        hex != null
            ? HexSyntax.bytes(hex)
            : text != null ? Arguments.typed(text).getBytes(UTF_8) : new byte[1];
    if (pattern.length == 0) {
      throw Failure.usage("the pattern is empty; give at least one byte");
    }
    if (seed != null && seed.bitLength() > Long.SIZE) {
      throw Failure.usage("the seed " + seed + " has more than 64 bits; give a smaller one");
    }
    Transfer transfer = writing.to(context, name);
    boolean fill = size != null && size == FILL;
    long bytes =
        fill
            ? transfer.room().orElse(Generated.ENDLESS)
            : size != null
                ? size
                : transfer
                    .room()
                    .orElseThrow(() -> Failure.usage("give the size, such as --size 10G"));
    Input source =
        Input.of(
            name,
            seed == null
                ? Generated.repeating(bytes, pattern)
                : Generated.random(bytes, seed.longValue()));
    if (fill) {
      Table table = context.outputs().table(Column.PATH, Column.whole("bytes"));
      long written = transfer.fill(source);
      table.row(() -> name + ": bytes " + written, FileNames.printable(name), written);
    } else {
      transfer.write(source, Attributes.NONE);
    }
  }
}
