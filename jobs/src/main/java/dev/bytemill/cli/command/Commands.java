package dev.bytemill.cli.command;

import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.cli.option.OptionParser;
import dev.bytemill.cli.option.OutputOptions;
import dev.bytemill.cli.option.RunOptions;
import dev.bytemill.failure.Failure;
import java.lang.reflect.Field;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The commands, made only when needed: describing one to picocli takes tens of milliseconds. */
public final class Commands {
  public static final List<String> NAMES =
      List.of(
          """
          search strings count stats records encode checksum compare copy replace generate dump
          inspect
          """
              .split("\\s+"));

  private Commands() {}

  private static CommandOptions options(String name) {
    return switch (name) {
      case "search" -> new SearchCommand();
      case "strings" -> new StringsCommand();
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

  /** A parser that fills a new instance of a command. */
  public static CommandLine parser(String name) {
    CommandLine parser = OptionParser.parser(options(name));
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

  /**
   * A command's help, with its own options and examples before the shared options that apply to it.
   */
  public static String help(CommandLine parser) {
    Set<String> unused = parser.<CommandOptions>getCommand().unusedOptions();
    Map<Boolean, List<OptionSpec>> common =
        parser.getCommandSpec().options().stream()
            .filter(option -> !option.hidden() && !unused.contains(option.longestName()))
            .collect(Collectors.partitioningBy(Commands::isCommon));
    parser
        .getHelpSectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_OPTION_LIST,
            help ->
                help.optionListExcludingGroups(
                    common.get(false),
                    help.createDefaultLayout(),
                    Comparator.comparingInt(Commands::place),
                    help.parameterLabelRenderer()));
    parser
        .getHelpSectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_FOOTER,
            help ->
                help.footer()
                    + "\nShared options:\n"
                    + help.optionListExcludingGroups(common.get(true)));
    return parser.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** Picocli lists setters after fields, so those that belong first have an order. */
  private static int place(OptionSpec option) {
    return option.order() < 0 ? Integer.MAX_VALUE : option.order();
  }

  private static boolean isCommon(OptionSpec option) {
    return option.usageHelp()
        || (option.userObject() instanceof Field field
            && List.of(InputOptions.class, OutputOptions.class, RunOptions.class)
                .contains(field.getDeclaringClass()));
  }

  public static String overview() {
    StringBuilder text =
        new StringBuilder(
            """
            Bytemill searches, counts, decodes, checksums and copies binary files of any size.

            Usage: bytemill COMMAND [options] INPUT...

            """);
    for (String name : NAMES) {
      text.append(
          String.format(
              "  %-10s%s\n",
              name, options(name).getClass().getAnnotation(Command.class).header()[0]));
    }
    return text
        + "\n"
        + "'bytemill COMMAND --help' gives a command's options and examples; 'bytemill --version'"
        + " the version.\n"
        + "Exit codes: 0 done, 1 verification failed, 2 wrong command line, 3 failed input or"
        + " output.\n";
  }
}
