package dev.bytemill.format.c;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Asks gcc how it lays out the structs of a header, by reading the debugging information that it
 * writes. A struct is described by its size, then a line for each member at any depth: its path,
 * its offset and size in bits, and for an integer whether it is signed.
 */
final class GccLayouts {
  static final String TOOLS = "gcc -dumpmachine | grep -q x86_64 && command -v readelf";

  private static final Pattern ENTRY =
      Pattern.compile(" <(\\d+)><(\\w+)>: Abbrev Number: \\d+ \\(DW_TAG_(\\w+)\\)");
  private static final Pattern ATTRIBUTE =
      Pattern.compile(" +<\\w+> +DW_AT_(\\w+) *: (?:\\(indirect[^)]*\\): )?(\\S+).*");

  /** One entry of DWARF. */
  private record Entry(String tag, Map<String, String> attributes, List<Entry> children) {
    long number(String key, long otherwise) {
      String text = attributes.get(key);
      return text == null ? otherwise : Long.decode(text);
    }

    String name() {
      return attributes.getOrDefault("name", "");
    }

    boolean isRecord() {
      return tag.equals("structure_type") || tag.equals("union_type");
    }
  }

  private final Map<String, Entry> entries = new HashMap<>();
  private final List<Entry> outermost = new ArrayList<>();

  private GccLayouts(String dump) {
    List<Entry> open = new ArrayList<>();
    for (String line : dump.lines().toList()) {
      Matcher entry = ENTRY.matcher(line);
      Matcher attribute = ATTRIBUTE.matcher(line);
      if (entry.matches()) {
        int depth = Integer.parseInt(entry.group(1));
        Entry one = new Entry(entry.group(3), new HashMap<>(), new ArrayList<>());
        entries.put("<0x" + entry.group(2) + ">", one);
        open.subList(depth, open.size()).clear();
        (depth <= 1 ? outermost : open.get(depth - 1).children).add(one);
        open.add(one);
      } else if (attribute.matches()) {
        open.get(open.size() - 1).attributes.put(attribute.group(1), attribute.group(2));
      }
    }
  }

  /** Each struct or union by its tag, or else by its typedef. Empty if gcc refuses the header. */
  static Map<String, List<String>> of(Path header, String flags, Path scratch) {
    Result dump =
        Shell.bash(
            scratch,
            "gcc -xc -c -w -Wfatal-errors -gdwarf-5 -fno-eliminate-unused-debug-types %s '%s' -o h.o"
                    .formatted(flags, header)
                + " && readelf --debug-dump=info h.o");
    return dump.exitCode() == 0 ? new GccLayouts(dump.text()).structs() : Map.of();
  }

  private Map<String, List<String>> structs() {
    Map<String, List<String>> structs = new LinkedHashMap<>();
    for (Entry entry : outermost) {
      Entry type = entry.tag.equals("typedef") ? target(entry) : entry;
      if (type != null
          && type.isRecord()
          && type.attributes.containsKey("byte_size")
          && type.number("decl_line", 0) > 0
          && (entry.isRecord() || type.name().isEmpty())
          && !entry.name().isEmpty()) {
        List<String> lines = new ArrayList<>(List.of("size " + bits(type) / Byte.SIZE));
        members(type, "", 0, lines);
        structs.merge(entry.name(), lines, (old, now) -> entry.isRecord() ? now : old);
      }
    }
    return structs;
  }

  private @Nullable Entry target(Entry entry) {
    return entries.get(entry.attributes.getOrDefault("type", ""));
  }

  /** The type of a member or an element, without its typedefs and qualifiers. */
  private Entry typeOf(Entry entry) {
    Entry type = requireNonNull(target(entry));
    return type.tag.matches("typedef|(const|volatile|restrict|atomic)_type") ? typeOf(type) : type;
  }

  private long bits(Entry type) {
    if (!type.tag.equals("array_type")) {
      return Byte.SIZE * type.number("byte_size", 0);
    }
    long bits = bits(typeOf(type));
    for (Entry axis : type.children) {
      bits *= axis.number("count", axis.number("upper_bound", -1) + 1);
    }
    return bits;
  }

  private void members(Entry record, String path, long base, List<String> lines) {
    for (Entry member : record.children) {
      if (member.tag.equals("member")) {
        long inBytes = Byte.SIZE * member.number("data_member_location", 0);
        long at = base + member.number("data_bit_offset", inBytes);
        Entry type = typeOf(member);
        if (member.name().isEmpty()) {
          members(type, path, at, lines);
        } else {
          value(type, path + "." + member.name(), at, member.number("bit_size", bits(type)), lines);
        }
      }
    }
  }

  private void value(Entry type, String path, long at, long bits, List<String> lines) {
    if (bits == 0) {
      return;
    }
    long encoding = type.tag.equals("pointer_type") ? 7 : type.number("encoding", 0);
    boolean flag = encoding == 2 && bits < Byte.SIZE;
    String sign =
        encoding == 5 || encoding == 6 ? " signed" : encoding >= 7 || flag ? " unsigned" : "";
    lines.add(path + " " + at + " " + bits + (bits > Long.SIZE ? "" : sign));
    if (type.isRecord()) {
      members(type, path, at, lines);
    } else if (encoding == 3) {
      lines.add(path + ".real " + at + " " + bits / 2);
      lines.add(path + ".imag " + (at + bits / 2) + " " + bits / 2);
    } else if (type.tag.equals("array_type")) {
      Entry element = type;
      while (element.tag.equals("array_type")) {
        element = typeOf(element);
      }
      if (!element.name().equals("char") && !element.name().equals("__va_list_tag")) {
        value(element, path + "[]", at, bits(element), lines);
      }
    }
  }

  /** One of our layouts in the same form. */
  static List<String> describe(Layout layout) {
    List<String> lines = new ArrayList<>(List.of("size " + layout.length()));
    describe(layout.fields(), "", 0, lines);
    return lines;
  }

  private static void describe(List<Field> fields, String path, long base, List<String> lines) {
    for (Field field : fields) {
      describe(
          field.type(), path + "." + field.name(), base + (long) Byte.SIZE * field.offset(), lines);
    }
  }

  private static void describe(FieldType type, String path, long at, List<String> lines) {
    if (type instanceof BitsType bits) {
      lines.add(path + " " + (at + bits.skip()) + " " + bits.width() + sign(bits.signed()));
      return;
    }
    String sign = type instanceof IntegerType integer ? sign(integer.signed()) : "";
    lines.add(path + " " + at + " " + Byte.SIZE * type.size() + sign);
    if (type instanceof GroupType group) {
      describe(group.fields(), path, at, lines);
    } else if (type instanceof ArrayType) {
      FieldType element = type;
      while (element instanceof ArrayType array) {
        element = array.element();
      }
      if (!(element instanceof TextType)) {
        describe(element, path + "[]", at, lines);
      }
    }
  }

  private static String sign(boolean signed) {
    return signed ? " signed" : " unsigned";
  }
}
