package dev.bytemill.cli.option;

import dev.bytemill.job.WriteSpec;

/** The options of a {@link WriteSpec}. */
public final class WriteOptions {
  private final Option<Long> at;
  private final Option<Boolean> verify;

  /** Declares the options. */
  public WriteOptions(Syntax syntax) {
    at =
        syntax.size(
            "--at",
            "N",
            "Write in place, into a local file or device that exists, from this offset.");
    verify =
        syntax.flag(
            "--verify", "Read the target back, and compare checksums before it gets its name.");
  }

  public WriteSpec spec() {
    return new WriteSpec(at.get(), verify.or(false));
  }
}
