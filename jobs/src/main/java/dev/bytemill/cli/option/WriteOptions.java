package dev.bytemill.cli.option;

import dev.bytemill.job.WriteSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a {@link WriteSpec}. */
public final class WriteOptions {
  @Option(
      names = "--at",
      paramLabel = "N",
      description = "Write in place, into a local file or device that exists, from this offset.")
  @Nullable Long at;

  @Option(
      names = "--verify",
      description = "Read the target back, and compare checksums before it gets its name.")
  boolean verify;

  public WriteSpec spec() {
    return new WriteSpec(at, verify);
  }
}
