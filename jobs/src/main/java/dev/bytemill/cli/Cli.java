package dev.bytemill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.cli.command.CommandOptions;
import dev.bytemill.cli.command.Commands;
import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.cli.option.OutputOptions;
import dev.bytemill.cli.option.Syntax;
import dev.bytemill.failure.Failure;
import dev.bytemill.job.runner.Environment;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.job.runner.RunSpec;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns a command line into a run, and a wrong one into one line and exit code 2. */
public final class Cli {
  private static final String SUMMARY = "--summary";

  private Cli() {}

  public static Outcome execute(List<String> arguments, Environment environment) {
    Messages messages = new Messages(environment.errors(), arguments);
    String name = arguments.isEmpty() ? "" : arguments.get(0);
    Job fallback;
    try {
      String text =
          switch (name) {
            case "" ->
                throw Failure.usage(
                    "give a command: " + String.join(", ", Commands.NAMES) + "; --help says more");
            case "--help", "-h", "help" ->
                arguments.size() > 1 ? Commands.help(arguments.get(1)) : Commands.overview();
            case "--version", "-V" -> "bytemill " + version() + "\n";
            default -> null;
          };
      if (text == null) {
        CommandOptions command = Commands.named(name);
        CommandLine parser = command.parser();
        if (!parser
            .parseArgs(arguments.subList(1, arguments.size()).toArray(String[]::new))
            .isUsageHelpRequested()) {
          warnOfLeadingZeros(parser.getParseResult(), messages);
          return command.execute(
              name, RerunKey.of(name, parser.getParseResult()), environment, messages);
        }
        text = Commands.help(name);
      }
      byte[] bytes = text.getBytes(UTF_8);
      fallback = context -> context.outputs().results().write(bytes, 0, bytes.length);
    } catch (ParameterException e) {
      String problem = ForeignFlags.explain(name, Failure.reason(e).replaceFirst("^Error: ", ""));
      fallback = failing(Failure.usage(problem + "; see 'bytemill " + name + " --help'"));
    } catch (Failure e) {
      fallback = failing(e);
    }
    return new JobRunner(
            name,
            "",
            RunSpec.summaryOnly(summaryPath(arguments)),
            new InputOptions(new Syntax()).spec(),
            new OutputOptions(new Syntax()).spec(),
            environment,
            messages)
        .execute(fallback);
  }

  /** {@code dump} and {@code xxd} show offsets in hex, with leading zeros and no 0x. */
  private static void warnOfLeadingZeros(CommandLine.ParseResult parsed, Messages messages) {
    for (CommandLine.Model.OptionSpec option : parsed.matchedOptions()) {
      for (String value : option.originalStringValues()) {
        if (option.type() == Long.class && value.matches("0+[1-9][0-9]+")) {
          String digits = value.replaceFirst("^0+", "");
          messages.warn(
              "%s %s is read as decimal %s; for hex, write 0x%s"
                  .formatted(option.longestName(), value, digits, digits));
        }
      }
    }
  }

  private static Job failing(Failure failure) {
    return context -> {
      throw failure;
    };
  }

  /** A scheduler must not find an older summary after a command line that could not be parsed. */
  private static @Nullable String summaryPath(List<String> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).startsWith(SUMMARY + "=")) {
        return arguments.get(i).substring(SUMMARY.length() + 1);
      }
      if (arguments.get(i).equals(SUMMARY)
          && i + 1 < arguments.size()
          && !arguments.get(i + 1).startsWith("-")) {
        return arguments.get(i + 1);
      }
    }
    return null;
  }

  private static String version() {
    try (InputStream in = requireNonNull(Cli.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
