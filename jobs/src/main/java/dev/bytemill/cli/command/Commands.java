package dev.bytemill.cli.command;

import dev.bytemill.failure.Failure;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The commands, each of which declares its options only when it is needed. */
public final class Commands {
  public static final List<String> NAMES =
      List.of(
          "search",
          "strings",
          "carve",
          "count",
          "stats",
          "records",
          "encode",
          "checksum",
          "compare",
          "copy",
          "replace",
          "generate",
          "dump",
          "inspect");

  private Commands() {}

  /** A new instance of a command, with no values yet. */
  public static CommandOptions named(String name) {
    return switch (name) {
      case "search" -> new SearchCommand();
      case "strings" -> new StringsCommand();
      case "carve" -> new CarveCommand();
      case "count" -> new CountCommand();
      case "stats" -> new StatsCommand();
      case "records" -> new RecordsCommand();
      case "encode" -> new EncodeCommand();
      case "checksum" -> new ChecksumCommand();
      case "compare" -> new CompareCommand();
      case "copy" -> new CopyCommand();
      case "replace" -> new ReplaceCommand();
      case "generate" -> new GenerateCommand();
      case "dump" -> new DumpCommand();
      case "inspect" -> new InspectCommand();
      default ->
          throw Failure.usage(
              "'" + name + "' is not a command; the commands are " + String.join(", ", NAMES));
    };
  }

  /**
   * A command's help, with its own options and examples before the shared options that apply to it.
   */
  public static String help(String name) {
    CommandOptions command = named(name);
    CommandLine parser = command.parser().setCommandName(name);
    parser
        .getCommandSpec()
        .usageMessage()
        .header(command.purpose)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(26)
        .synopsisHeading("%nUsage: bytemill ")
        .footerHeading("%nExamples:%n")
        .footer(command.examples.stream().map(line -> "  " + line).toArray(String[]::new));
    List<OptionSpec> all = command.syntax.options();
    List<OptionSpec> shared = shown(all.subList(0, command.sharedOptions), command);
    List<OptionSpec> own = shown(all.subList(command.sharedOptions, all.size()), command);
    parser
        .getHelpSectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> help.optionListExcludingGroups(own));
    parser
        .getHelpSectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_FOOTER,
            help -> help.footer() + "\nShared options:\n" + help.optionListExcludingGroups(shared));
    return parser.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static List<OptionSpec> shown(List<OptionSpec> options, CommandOptions command) {
    Set<String> unused = command.unusedOptions();
    return options.stream()
        .filter(option -> !option.hidden() && !unused.contains(option.longestName()))
        .toList();
  }

  public static String overview() {
    StringBuilder text =
        new StringBuilder(
            """
            Bytemill searches, counts, decodes, checksums and copies binary files of any size.

            Usage: bytemill COMMAND [options] INPUT...

            """);
    for (String name : NAMES) {
      text.append(String.format("  %-10s%s\n", name, named(name).purpose));
    }
    return text
        + "\n"
        + "'bytemill COMMAND --help' gives a command's options and examples; 'bytemill --version'"
        + " the version.\n"
        + "Exit codes: 0 done, 1 verification failed, 2 wrong command line, 3 failed input or"
        + " output.\n";
  }
}
