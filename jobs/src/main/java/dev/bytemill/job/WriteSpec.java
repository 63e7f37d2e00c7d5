package dev.bytemill.job;

import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.job.transfer.Transfer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that write bytes. */
final class WriteSpec {
  @Option(
      names = "--at",
      paramLabel = "N",
      description = "Write in place, into a local file or device that exists, from this offset.")
  @Nullable Long at;

  @Option(
      names = "--verify",
      description = "Read the target back, and compare checksums before it gets its name.")
  boolean verify;

  Transfer to(JobRunner run, String target) {
    return new Transfer(run, target, at, verify);
  }
}
