package dev.bytemill.cli.command;

import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.cli.option.OutputOptions;
import dev.bytemill.cli.option.RunOptions;
import dev.bytemill.cli.option.Syntax;
import dev.bytemill.job.runner.Environment;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outcome;
import dev.bytemill.output.OutputSpec;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;

/** The options that all commands have. A subclass adds its own, and makes the request. */
public abstract class CommandOptions {

  final Syntax syntax = new Syntax();
  final InputOptions input = new InputOptions(syntax);
  final OutputOptions output = new OutputOptions(syntax);
  final RunOptions run = new RunOptions(syntax);

  /** The first line of the help. */
  final String purpose;

  final List<String> examples;

  /** How many of the syntax's options, from the first on, all commands have. */
  final int sharedOptions;

  CommandOptions(String purpose, String... examples) {
    this.purpose = purpose;
    this.examples = List.of(examples);
    syntax.help("-h --help", "Show this help.");
    sharedOptions = syntax.options().size();
  }

  /** A parser that gives this command its values. */
  public final CommandLine parser() {
    return syntax.parser();
  }

  abstract Job job();

  /** A command may have short flags of its own for the shared options. */
  InputSpec inputSpec() {
    return input.spec();
  }

  OutputSpec outputSpec() {
    return output.spec();
  }

  /** The shared options that the help leaves out, since they do nothing for this command. */
  Set<String> unusedOptions() {
    return Set.of("--color");
  }

  /** Runs the command with the options that were parsed into it. */
  public final Outcome execute(
      String name, String rerunKey, Environment environment, Messages messages) {

    // A request that is refused still gets its summary, so it is made inside the run.
    return new JobRunner(
            name, rerunKey, run.spec(), inputSpec(), outputSpec(), environment, messages)
        .execute(context -> job().run(context));
  }
}
