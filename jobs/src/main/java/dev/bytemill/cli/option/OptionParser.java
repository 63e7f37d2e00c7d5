package dev.bytemill.cli.option;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.notation.Charsets;
import dev.bytemill.notation.Sizes;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.function.Function;
import picocli.CommandLine;

/** Makes parsers that know Bytemill's types of values. */
public final class OptionParser {
  static {
    // Otherwise picocli looks for Groovy, which opens every jar of Spark, and loads java.sql.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }

  private OptionParser() {}

  /** A parser that fills the options of an object. */
  public static CommandLine parser(Object options) {
    return new CommandLine(options)
        .setExpandAtFiles(false) // A file's name may start with @.
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setAllowOptionsAsOptionParameters(true)
        .registerConverter(long.class, new Converter<>(Sizes::parse))
        .registerConverter(Long.class, new Converter<>(Sizes::parse))
        .registerConverter(BigInteger.class, new Converter<>(OptionParser::wholeNumber))
        .registerConverter(Abi.class, new Converter<>(Abi::parse))
        .registerConverter(Charset.class, new Converter<>(Charsets::parse))
        .registerConverter(Alignment.class, new Converter<>(Alignment::parse));
  }

  /**
   * A class, not a lambda: picocli's class files are for Java 5, and the class archive leaves out
   * such an interface and all its classes if a lambda implements it.
   */
  private record Converter<T>(Function<String, T> parse) implements CommandLine.ITypeConverter<T> {
    @Override
    public T convert(String text) {
      return OptionParser.convert(text, parse);
    }
  }

  /** Parses a value, and fails as picocli expects. */
  public static <T> T convert(String text, Function<String, T> parse) {
    try {
      return parse.apply(text);
    } catch (Failure e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static BigInteger wholeNumber(String text) {
    if (!text.matches("-?[0-9]+")) {
      throw Failure.usage("'" + text + "' is not a whole number; write one like 42");
    }
    return new BigInteger(text);
  }
}
