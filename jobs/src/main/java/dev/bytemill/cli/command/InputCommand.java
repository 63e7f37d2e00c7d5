package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import java.util.List;

/** A command whose arguments are all inputs. */
abstract class InputCommand extends CommandOptions {
  private final Option<List<String>> names =
      syntax.operands(
          "INPUT",
          0,
          "Files, directories, globs, devices, URIs, or - for standard input (the default).");

  InputCommand(String purpose, String... examples) {
    super(purpose, examples);
  }

  List<String> names() {
    return names.or(List.of());
  }
}
