package dev.bytemill.format.layout.syntax;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.ValueType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code name:type} items, separated by commas or lines, and groups of them in braces; #
 * starts a comment.
 */
public final class LayoutParser {
  private static final int MAX_ELEMENTS = 1 << 20;
  private static final Pattern ITEM =
      Pattern.compile("\\} *+(?:\\[[^\\]]*+\\])?|(?:[^,({}]++|\\([^)]*+\\)?)++\\{?|\\{");
  private static final Pattern PARTS =
      Pattern.compile("(?:([^:]*+):)? *+([\\w-]++) *+(?:\\(([^()]*+)\\))? *+(?:\\[([^\\]]*+)\\])?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.$ -]*+");

  private final Conventions conventions;
  private final Deque<Group> open = new ArrayDeque<>(List.of(new Group("", "")));

  /** The fields so far of the record, or of a group in it. */
  private static final class Group {
    final String name;

    /** Where it opens, for a message. */
    final String place;

    final List<Field> fields = new ArrayList<>();
    final Set<String> names = new HashSet<>();
    long bits;
    int alignment = 1;

    Group(String name, String place) {
      this.place = place;
      this.name = name;
    }

    int size() {
      return (int) Layout.roundUp(Layout.roundUp(bits, Byte.SIZE) / Byte.SIZE, alignment);
    }
  }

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
        String text = item.group().strip();
        int column = item.end() - item.group().stripLeading().length() + 1;
        String place =
            new Tokens.Token(text, origin, i + 1, column).place()
                + ", '"
                + text.substring(0, Math.min(text.length(), 60))
                + "'";
        try {
          parser.add(text, place);
        } catch (Failure e) {
          throw Failure.usage(place + ": " + e.getMessage());
        }
      }
    }
    Group last = parser.open.getFirst();
    if (parser.open.size() > 1) {
      throw Failure.usage(last.place + ": the group " + last.name + " is not closed; add }");
    }
    try {
      return Layout.of(last.fields, last.size(), false);
    } catch (Failure e) {
      throw Failure.usage(origin + ": " + e.getMessage());
    }
  }

  private void add(String item, String place) {
    if (item.endsWith("{")) {
      if (open.size() > Layout.MAX_DEPTH) {
        throw Failure.usage("groups may lie " + Layout.MAX_DEPTH + " deep; flatten some");
      }
      open.push(new Group(item.replaceFirst(" *:? *\\{$", ""), place));
    } else if (item.startsWith("}")) {
      if (open.size() == 1) {
        throw Failure.usage("no group is open; write name:{ before its fields");
      }
      Group group = open.pop();
      place(
          group.name,
          new GroupType(group.fields, group.size(), group.alignment),
          item.equals("}") ? null : item.substring(item.indexOf('[') + 1, item.length() - 1),
          false);
    } else if (!item.isEmpty()) {
      value(item);
    }
  }

  private void value(String item) {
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
    place(
        Objects.toString(parts.group(1), "").strip(),
        TypeSyntax.parse(parts.group(2), arguments, conventions),
        parts.group(4),
        parts.group(2).equalsIgnoreCase("pad"));
  }

  private void place(String name, FieldType single, @Nullable String elements, boolean filler) {
    Group group = open.getFirst();
    FieldType type =
        elements == null
            ? single
            : ArrayType.of(single, TypeSyntax.count(elements, 1, MAX_ELEMENTS), null);
    long offset = group.bits / Byte.SIZE;
    if (single instanceof BitsType bits) {
      if (elements != null) {
        throw Failure.usage("bit fields make no array; name each one");
      }
      type =
          new BitsType(
              (int) (group.bits % Byte.SIZE), bits.width(), bits.signed(), bits.bigEndian());
      group.bits += bits.width();
    } else {
      int step = conventions.alignAsC() ? type.alignment() : 1;
      offset = Layout.roundUp(Layout.roundUp(group.bits, Byte.SIZE) / Byte.SIZE, step);
      group.alignment = Math.max(group.alignment, step);
      group.bits = (offset + type.size()) * Byte.SIZE;
    }
    Layout.checkLength(offset + type.size());
    if (filler && name.matches(".*[()\\[\\]].*")) {
      throw Failure.usage("a type stands where the name of the padding belongs; add a comma");
    } else if (!filler) {
      claim(name, group);
      for (int i = 0;
          type instanceof ArrayType array && single instanceof ValueType && i < array.count();
          i++) {
        claim(name + "_" + i, group);
      }
    }
    group.fields.add(new Field(filler ? "FILLER" : name, type, (int) offset, filler, 0));
  }

  private static void claim(String name, Group group) {
    if (!NAME.matcher(name).matches()) {
      throw Failure.usage("a field needs a name of letters, digits, _ or -; write name:type");
    } else if (!group.names.add(
        name.toLowerCase(Locale.ROOT))) { // Spark SQL and most databases ignore case.
      throw Failure.usage("the name " + name + " is used twice; rename one");
    } else if (group.names.size() > 2 * MAX_ELEMENTS) {
      Layout.of(group.fields, 1, false);
    }
  }
}
