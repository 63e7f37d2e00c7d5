package dev.bytemill.cli.command;

import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.cli.option.OutputOptions;
import dev.bytemill.cli.option.RunOptions;
import dev.bytemill.job.runner.Environment;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outcome;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that all commands have. A subclass adds its own, and makes the request. */
public abstract class CommandOptions {

  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin RunOptions run = new RunOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  abstract Job job();

  /** Lets a command's own short flags set the shared options. */
  void applyShortFlags() {}

  /** The shared options that the help leaves out, since they do nothing for this command. */
  Set<String> unusedOptions() {
    return Set.of("--color");
  }

  /** Runs the command with the options that were parsed into it. */
  public final Outcome execute(
      String name, String rerunKey, Environment environment, Messages messages) {
    applyShortFlags();
    // A request that is refused still gets its summary, so it is made inside the run.
    return new JobRunner(
            name, rerunKey, run.spec(), input.spec(), output.spec(), environment, messages)
        .execute(context -> job().run(context));
  }
}
