package dev.bytemill.cli.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A command whose arguments are all inputs. */
abstract class InputCommand extends CommandOptions {
  @Parameters(
      paramLabel = "INPUT",
      arity = "0..*",
      description =
          "Files, directories, globs, devices, URIs, or - for standard input (the default).")
  List<String> names = new ArrayList<>();
}
