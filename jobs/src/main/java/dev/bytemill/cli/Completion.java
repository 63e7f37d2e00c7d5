package dev.bytemill.cli;

import dev.bytemill.cli.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the release's completion script for bash and zsh, from the commands' own options. */
public final class Completion {
  private Completion() {}

  public static void main(String[] arguments) throws IOException {
    CommandLine all =
        new CommandLine(CommandSpec.create().name("bytemill").mixinStandardHelpOptions(true));
    Commands.NAMES.forEach(name -> all.addSubcommand(name, Commands.named(name).parser()));
    Path file = Path.of(arguments[0]).toAbsolutePath();
    Files.createDirectories(file.getParent());
    Files.writeString(file, AutoComplete.bash("bytemill", all));
  }
}
