package dev.bytemill.cli;

import dev.bytemill.command.ChecksumCommand;
import dev.bytemill.command.CompareCommand;
import dev.bytemill.command.CopyCommand;
import dev.bytemill.command.CountCommand;
import dev.bytemill.command.DumpCommand;
import dev.bytemill.command.GenerateCommand;
import dev.bytemill.command.InspectCommand;
import dev.bytemill.command.Job;
import dev.bytemill.command.RecordsCommand;
import dev.bytemill.command.ReplaceCommand;
import dev.bytemill.command.SearchCommand;
import dev.bytemill.command.StatsCommand;
import dev.bytemill.failure.Failure;
import dev.bytemill.options.Values;
import dev.bytemill.run.InputOptions;
import dev.bytemill.run.OutputOptions;
import dev.bytemill.run.RunOptions;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The commands, made only when needed: describing one to picocli takes tens of milliseconds. */
final class Commands {
  static final List<String> NAMES =
      List.of(
          "search",
          "count",
          "stats",
          "records",
          "checksum",
          "compare",
          "copy",
          "replace",
          "generate",
          "dump",
          "inspect");

  private Commands() {}

  private static Job job(String name) {
    return switch (name) {
      case "search" -> new SearchCommand();
      case "count" -> new CountCommand();
      case "stats" -> new StatsCommand();
      case "records" -> new RecordsCommand();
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

  /** A parser that fills a new instance of a command. */
  static CommandLine parser(String name) {
    CommandLine parser = Values.parser(job(name));
    parser
        .getCommandSpec()
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(26)
        .footerHeading("%nExamples:%n")
        .synopsisHeading("%nUsage: bytemill ");
    return parser;
  }

  /** A command's help, with its own options before those that all commands have. */
  static String help(CommandLine parser) {
    Map<Boolean, List<OptionSpec>> common =
        parser.getCommandSpec().options().stream()
            .collect(Collectors.partitioningBy(Commands::isCommon));
    parser
        .getHelpSectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_OPTION_LIST,
            help ->
                help.optionListExcludingGroups(common.get(false))
                    + "\nFor every command:\n"
                    + help.optionListExcludingGroups(common.get(true)));
    return parser.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static boolean isCommon(OptionSpec option) {
    return option.usageHelp()
        || (option.userObject() instanceof Field field
            && List.of(InputOptions.class, OutputOptions.class, RunOptions.class)
                .contains(field.getDeclaringClass()));
  }

  static String overview() {
    StringBuilder text =
        new StringBuilder(
            """
            Bytemill searches, counts, decodes, checksums and copies binary files of any size.

            Usage: bytemill COMMAND [options] INPUT...

            """);
    for (String name : NAMES) {
      text.append(
          String.format(
              "  %-10s%s\n", name, job(name).getClass().getAnnotation(Command.class).header()[0]));
    }
    return text
        + "\n"
        + "'bytemill COMMAND --help' gives a command's options and examples; 'bytemill --version'"
        + " the version.\n"
        + "Exit codes: 0 done, 1 a check said no, 2 wrong command line, 3 failed input or"
        + " output.\n";
  }
}
