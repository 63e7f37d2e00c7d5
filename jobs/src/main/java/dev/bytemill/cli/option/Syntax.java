package dev.bytemill.cli.option;

import dev.bytemill.failure.Failure;
import dev.bytemill.notation.Sizes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The options of one command, declared to picocli by calls. Its annotations would cost each run a
 * tenth of a second of reflection. The names of an option are separated by spaces, and the help
 * lists options in the order of their declaration.
 */
public final class Syntax {
  static {
    // Otherwise picocli looks for Groovy, which opens every jar, and loads converters by
    // reflection.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.*");
  }

  private final CommandSpec command = CommandSpec.create().interpolateVariables(false);

  /** An option without a value. */
  public Option<Boolean> flag(String names, String help) {
    return add(named(names, help).type(boolean.class));
  }

  /** An option without a value, which may be given more than once. */
  public Option<boolean[]> repeatableFlag(String names, String help) {
    return add(named(names, help).type(boolean[].class).arity("0"));
  }

  /** Accepts flags of another tool that ask for what the command does anyway. */
  public void ignore(String names) {
    add(named(names, "").type(boolean[].class).arity("0").hidden(true));
  }

  /** The option that asks for the help. */
  public void help(String names, String help) {
    add(named(names, help).type(boolean.class).usageHelp(true));
  }

  public Option<String> text(String names, String label, String help) {
    return add(named(names, help).paramLabel(label).type(String.class));
  }

  /** A number that may have a unit, or be in hex. */
  public Option<Long> size(String names, String label, String help) {
    return value(names, label, Long.class, Sizes::parse, help);
  }

  /** A constant's name, in any letter case. */
  public <E extends Enum<E>> Option<E> choice(
      String names, String label, Class<E> type, String help) {
    return add(named(names, help).paramLabel(label).type(type));
  }

  /** A value that {@code parse} reads, or refuses with a {@link Failure}. */
  public <T> Option<T> value(
      String names, String label, Class<T> type, Function<String, T> parse, String help) {
    return add(named(names, help).paramLabel(label).type(type).converters(converter(parse)));
  }

  /** An option that may be given more than once. */
  public Option<List<String>> texts(String names, String label, String help) {
    return add(named(names, help).paramLabel(label).type(List.class).auxiliaryTypes(String.class));
  }

  /** An option that may be given more than once, each time with values between commas. */
  public <T> Option<List<T>> values(
      String names, String label, Class<T> type, Function<String, T> parse, String help) {
    return add(
        named(names, help)
            .paramLabel(label)
            .type(List.class)
            .auxiliaryTypes(type)
            .splitRegex(",")
            .converters(converter(parse)));
  }

  /** An option that may be given more than once, each time with a key and a value. */
  public Option<Map<String, String>> pairs(String names, String label, String help) {
    return add(
        named(names, help)
            .paramLabel(label)
            .type(Map.class)
            .auxiliaryTypes(String.class, String.class));
  }

  /** The one argument that is no option. */
  public Option<String> operand(String label, String help) {
    return add(
        PositionalParamSpec.builder()
            .paramLabel(label)
            .description(help)
            .type(String.class)
            .arity("1")
            .required(true));
  }

  /**
   * The arguments that are no options, of which there must be {@code least}. A label of several
   * words is shown as it is.
   */
  public Option<List<String>> operands(String label, int least, String help) {
    return add(
        PositionalParamSpec.builder()
            .paramLabel(label)
            .description(help)
            .hideParamSyntax(label.contains(" "))
            .type(List.class)
            .auxiliaryTypes(String.class)
            .index("0..*")
            .arity(least + "..*")
            .required(least > 0));
  }

  /** The options that are declared so far. */
  public List<OptionSpec> options() {
    return List.copyOf(command.options());
  }

  /** A parser that gives the options their values. */
  public CommandLine parser() {
    return new CommandLine(command)
        .setExpandAtFiles(false) // A file's name may start with @.
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setAllowOptionsAsOptionParameters(true);
  }

  private static OptionSpec.Builder named(String names, String help) {
    return OptionSpec.builder(names.split(" ", -1)).description(help);
  }

  private <T> Option<T> add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    command.addOption(option);
    return new Option<>(option);
  }

  private <T> Option<T> add(PositionalParamSpec.Builder builder) {
    PositionalParamSpec operand = builder.build();
    command.addPositional(operand);
    return new Option<>(operand);
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (Failure e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    };
  }
}
