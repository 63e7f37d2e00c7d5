package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.job.runner.Environment;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.job.runner.RunSpec;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outcome;
import dev.bytemill.output.OutputSpec;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command. A subclass adds its own options, and does its work with a {@link JobRunner}. */
public abstract class Job {
  static final String INPUTS = "Files, directories, globs, devices, URIs, or - for standard input.";

  @Mixin InputSpec inputOptions = new InputSpec();
  @Mixin OutputSpec outputOptions = new OutputSpec();
  @Mixin RunSpec runOptions = new RunSpec();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  abstract void run(JobRunner run);

  /**
   * For a command that has no rows, {@code --output} is a mistake that would otherwise pass unseen.
   */
  final void requireNoRows(String command) {
    if (outputOptions.redirected()) {
      throw Failure.usage(
          command + " has no rows for --output or --output-dir; its last argument is the target");
    }
  }

  /** Runs the command with the options that were parsed into it. */
  public final Outcome execute(String name, Environment environment, Messages messages) {
    return new JobRunner(name, runOptions, inputOptions, outputOptions, environment, messages)
        .execute(this::run);
  }
}
