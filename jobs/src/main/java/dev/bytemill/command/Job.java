package dev.bytemill.command;

import dev.bytemill.failure.Failure;
import dev.bytemill.run.Environment;
import dev.bytemill.run.InputOptions;
import dev.bytemill.run.Messages;
import dev.bytemill.run.Outcome;
import dev.bytemill.run.OutputOptions;
import dev.bytemill.run.Run;
import dev.bytemill.run.RunOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command. A subclass adds its own options, and does its work with a {@link Run}. */
public abstract class Job {
  static final String INPUTS = "Files, directories, globs, devices, URIs, or - for standard input.";

  @Mixin InputOptions inputOptions = new InputOptions();
  @Mixin OutputOptions outputOptions = new OutputOptions();
  @Mixin RunOptions runOptions = new RunOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  abstract void run(Run run);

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
    return new Run(name, runOptions, inputOptions, outputOptions, environment, messages)
        .execute(this::run);
  }
}
