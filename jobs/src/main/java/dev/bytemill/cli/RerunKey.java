package dev.bytemill.cli;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.system.FileNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;

/** Tells a rerun from another command: it asks for the same output, but may run in another way. */
final class RerunKey {
  private static final Set<String> HOW =
      Set.of(
          """
          --engine --master --conf --split-size --summary --checkpoint --quiet --verbose
          --overwrite --force --verify --recursive --archive --skip-unreadable --strict
          """
              .split("\\s+"));

  private RerunKey() {}

  /** The words that decide the output. They are digested only if something is written. */
  static String of(String command, CommandLine.ParseResult parsed) {
    List<String> words = new ArrayList<>();
    for (CommandLine.Model.OptionSpec option : parsed.matchedOptionsSet()) {
      if (!HOW.contains(option.longestName())) {
        words.add(option.longestName() + "\0" + String.join("\0", option.stringValues()));
      }
    }
    Collections.sort(words);
    words.add(command);
    for (CommandLine.Model.PositionalParamSpec names : parsed.matchedPositionalsSet()) {
      for (String name : names.stringValues()) {
        // As in cp, dir/. is not the same as dir.
        boolean local = !Location.hasScheme(name) && name.indexOf('\0') < 0;
        words.add(local ? FileNames.of(FileNames.path(name)).replace("/./", "/") : name);
      }
    }
    return String.join("\0", words);
  }
}
