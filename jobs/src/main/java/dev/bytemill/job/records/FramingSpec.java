package dev.bytemill.job.records;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.kernel.records.spec.RecordFraming;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How records are told apart, as the options say it. */
public record FramingSpec(
    String name,
    Description.@Nullable Endian rdwOrder,
    boolean rdwExcludesHeader,
    @Nullable Occurs occurs) {
  private static final Pattern FIELD = Pattern.compile("(?i)field:(.+?)([-+]\\d{1,8})?");

  /** How much room a table with a counter takes. */
  public enum Occurs {
    FULL,
    COUNTED
  }

  public FramingSpec {
    if (!name.matches("(?i)fixed|rdw|vb|lines|layout|field:.+")) {
      throw Failure.usage(
          "'"
              + name
              + "' is not a framing; choose from fixed, rdw, vb, lines, layout and field:NAME[+N]");
    } else if ((rdwOrder != null || rdwExcludesHeader) && !name.matches("(?i)rdw|vb")) {
      throw Failure.usage(
          "--rdw-order and --rdw-excludes-header need --framing rdw or vb; add that");
    }
  }

  boolean isFixed() {
    return name.equalsIgnoreCase("fixed");
  }

  boolean counted() {
    return occurs == null ? !isFixed() : occurs == Occurs.COUNTED;
  }

  RecordFraming resolve(Layout layout, boolean ebcdic) {
    Matcher field = FIELD.matcher(name);
    if (!field.matches()) {
      return new RecordFraming(
          RecordFraming.Kind.valueOf(name.toUpperCase(Locale.ROOT)),
          rdwOrder == Description.Endian.LITTLE,
          rdwExcludesHeader ? RecordFraming.HEADER : 0,
          null,
          ebcdic);
    }
    // The name itself may end in -1.
    Attempt<Layout.Located> whole =
        Attempt.of(() -> layout.locate("--framing", name.substring(field.start(1)), counted()));
    Layout.Located place =
        whole.failure() == null
            ? whole.get()
            : layout.locate("--framing", field.group(1), counted());
    if (!place.field().isWholeNumber()) {
      throw Failure.usage(
          "--framing: %s is %s; name a whole number"
              .formatted(place.field().name(), place.field().type()));
    }
    return new RecordFraming(
        RecordFraming.Kind.FIELD,
        false,
        whole.failure() == null ? 0 : Integer.parseInt(field.group(2)),
        place,
        ebcdic);
  }

  /** The options that ask for it. */
  String options() {
    return "--framing "
        + name
        + (rdwOrder == Description.Endian.LITTLE ? " --rdw-order little" : "")
        + (rdwExcludesHeader ? " --rdw-excludes-header" : "");
  }
}
