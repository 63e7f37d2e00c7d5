package dev.bytemill.format.layout;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code name:type} items, separated by commas or lines; # starts a comment. */
public final class LayoutParser {
  private static final int MAX_FIELDS = 10_000;
  private static final int MAX_VALUES = 1 << 20;
  private static final Pattern ITEM = Pattern.compile("(?:[^,(]++|\\([^)]*+\\)?)++");
  private static final Pattern PARTS =
      Pattern.compile("(?:([^:]*+):)? *+([\\w-]++) *+(?:\\(([^()]*+)\\))? *+(?:\\[([^\\]]*+)\\])?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.$ -]*+");

  private final Conventions conventions;
  private final List<Field> fields = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private long length;
  private int values;
  private int alignment = 1;

  private LayoutParser(Conventions conventions) {
    this.conventions = conventions;
  }

  /** Parses lines; {@code origin} is the file or option that an error names. */
  public static Layout parse(String origin, List<String> lines, Conventions conventions) {
    LayoutParser parser = new LayoutParser(conventions);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("(?s)#.*", "").replaceAll("[\\s\\h]", " ");
      Matcher item = ITEM.matcher(line);
      while (item.find()) {
        try {
          parser.add(item.group().strip());
        } catch (Failure e) {
          int column = item.end() - item.group().stripLeading().length() + 1;
          String shown = item.group().strip();
          throw Failure.usage(
              origin
                  + ", line "
                  + (i + 1)
                  + ", column "
                  + column
                  + ", '"
                  + shown.substring(0, Math.min(shown.length(), 60))
                  + "': "
                  + e.getMessage());
        }
      }
    }
    if (parser.fields.isEmpty()) {
      throw Failure.usage(
          origin + ": the layout has no field; write some like id:i32, name:char(20)");
    }
    return new Layout(List.copyOf(parser.fields), (int) roundUp(parser.length, parser.alignment));
  }

  private void add(String item) {
    if (item.isEmpty()) {
      return;
    }
    Matcher parts = PARTS.matcher(item);
    if (!parts.matches()) {
      throw Failure.usage(
          "write name:type, such as id:i32, name:char(20) or xyz:i16[3], with commas between"
              + " fields");
    }
    List<String> arguments =
        parts.group(3) == null
            ? List.of()
            : Arrays.stream(parts.group(3).split(",", -1)).map(String::strip).toList();
    FieldType type = TypeSyntax.parse(parts.group(2), arguments, conventions);
    int elements =
        parts.group(4) == null ? Column.SINGLE : TypeSyntax.count(parts.group(4), 1, MAX_VALUES);
    int step = conventions.alignAsC() ? type.alignment() : 1;
    long offset = roundUp(length, step);
    alignment = Math.max(alignment, step);
    length = offset + (long) type.size() * Math.max(1, elements);
    if (length > Layout.MAX_LENGTH) {
      throw Failure.usage("the record grows to " + length + " bytes; the limit is 16 MiB");
    }
    if (!parts.group(2).equalsIgnoreCase("pad")) {
      add(new Field(Objects.toString(parts.group(1), "").strip(), type, (int) offset, elements));
    }
  }

  private void add(Field field) {
    if (!NAME.matcher(field.name()).matches()) {
      throw Failure.usage("a field needs a name of letters, digits, _ or -; write name:type");
    }
    values += Math.max(1, field.elements());
    if (values > MAX_VALUES || fields.size() == MAX_FIELDS) {
      throw Failure.usage(
          "a record may have "
              + MAX_FIELDS
              + " fields and "
              + MAX_VALUES
              + " values; skip some with pad(N), or use bytes(N)");
    }
    Set<String> own = new LinkedHashSet<>(List.of(field.name()));
    own.addAll(field.column().flatNames());
    for (String name : own) {
      // Spark SQL and most databases ignore case.
      if (!names.add(name.toLowerCase(Locale.ROOT))) {
        throw Failure.usage("the name " + name + " is used twice; rename one");
      }
    }
    fields.add(field);
  }

  private static long roundUp(long value, int step) {
    return (value + step - 1) / step * step;
  }
}
