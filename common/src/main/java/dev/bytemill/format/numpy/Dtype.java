package dev.bytemill.format.numpy;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.TextType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out a NumPy dtype. One that has no fields gives the column {@code value}. */
public final class Dtype {
  private static final Pattern CODE =
      Pattern.compile("([<>|=]?)([biufcSaUVMm])(\\d{1,9})(?:\\[\\w+\\])?");
  private static final Pattern NAME =
      Pattern.compile(
          "(?:np\\.|numpy\\.)?(u?int|float|complex|datetime|timedelta)(\\d{1,3})(?:\\[\\w+\\])?");
  private static final Pattern SHAPED = Pattern.compile("\\s*(\\d{1,9}|\\([\\d, ]+\\))\\s*(\\D.*)");
  private static final Map<String, String> ALIASES =
      aliases(
          "? b1 bool b1 b i1 B u1 h i2 H u2 i i4 I u4 l i8 L u8 q i8 Q u8 e f2 f f4 d f8 int i8"
              + " float f8 double f8 single f4 half f2 complex c16");

  private final Conventions conventions;

  private Dtype(Conventions conventions) {
    this.conventions = conventions;
  }

  private static Map<String, String> aliases(String pairs) {
    String[] words = pairs.split(" ", -1);
    return IntStream.range(0, words.length / 2)
        .boxed()
        .collect(Collectors.toMap(i -> words[2 * i], i -> words[2 * i + 1]));
  }

  public static Layout parse(String text, Conventions conventions) {
    String bare = text.strip().replaceFirst("(?s)^(?:np\\.|numpy\\.)?dtype\\((.*)\\)$", "$1");
    boolean aligned = bare.matches("(?s).*,\\s*align\\s*=\\s*True\\s*");
    bare = bare.replaceFirst(",\\s*align\\s*=\\s*(True|False)\\s*$", "");
    return layout(
        "--dtype",
        bare.matches("(?s)([\\[{'\"]|\\(\\s*['\"\\[]).*")
            ? PythonLiteral.parse("--dtype", bare)
            : bare,
        List.of(),
        new Conventions(
            conventions.bigEndian(),
            aligned || conventions.alignAsC(),
            conventions.charset(),
            conventions.trim()));
  }

  /** The layout of records that are each an array of some shape. */
  static Layout layout(
      String origin, Object description, List<Object> shape, Conventions conventions) {
    try {
      FieldType type = shaped(new Dtype(conventions).type(description), shape);
      return Layout.of(
          type instanceof GroupType group ? group.fields() : List.of(new Field("value", type, 0)),
          type.size(),
          false);
    } catch (Failure e) {
      throw Failure.usage(origin + ": " + e.getMessage());
    }
  }

  private FieldType type(Object description) {
    if (description instanceof String text) {
      List<String> parts = List.of(text.split(",(?![\\d, ]*\\))", 0));
      return parts.size() == 1 && !text.endsWith(",")
          ? code(text.strip())
          : group(
              IntStream.range(0, parts.size())
                  .mapToObj(i -> new PythonLiteral.Tuple(List.of("f" + i, parts.get(i))))
                  .toList(),
              List.of(),
              0);
    } else if (description instanceof PythonLiteral.Tuple tuple && tuple.items().size() == 2) {
      return shaped(type(tuple.items().get(0)), items(tuple.items().get(1)));
    } else if (description instanceof List<?> fields) {
      return group(fields, List.of(), 0);
    } else if (description instanceof Map<?, ?> dict
        && dict.get("names") != null
        && dict.get("formats") != null) {
      List<Object> names = items(dict.get("names"));
      List<Object> formats = items(dict.get("formats"));
      List<Object> offsets = dict.get("offsets") == null ? List.of() : items(dict.get("offsets"));
      if (formats.size() == names.size() && (offsets.isEmpty() || offsets.size() == names.size())) {
        return group(
            IntStream.range(0, names.size())
                .mapToObj(i -> new PythonLiteral.Tuple(List.of(names.get(i), formats.get(i))))
                .toList(),
            offsets,
            dict.get("itemsize") == null ? 0 : number(dict.get("itemsize")));
      }
    }
    throw Failure.usage(
        "expected a type such as '<f4', a list of ('name', 'type'), or a dict of as many names as"
            + " formats");
  }

  static List<Object> items(Object value) {
    return value instanceof PythonLiteral.Tuple tuple
        ? tuple.items()
        : value instanceof List<?> list ? List.copyOf(list) : List.of(value);
  }

  private static int number(Object value) {
    if (value instanceof Long number) {
      return Layout.checkLength(number);
    }
    throw Failure.usage("expected a number, not '" + value + "'");
  }

  private static FieldType shaped(FieldType element, List<Object> shape) {
    FieldType type = element;
    for (int i = shape.size() - 1; i >= 0; i--) {
      if (number(shape.get(i)) == 0 || shape.size() > Layout.MAX_DEPTH) {
        throw Failure.usage(
            "an array needs at least one element, and at most " + Layout.MAX_DEPTH + " axes");
      }
      type = ArrayType.of(type, number(shape.get(i)), null);
    }
    return type;
  }

  private GroupType group(List<?> members, List<Object> offsets, int itemSize) {
    List<Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    long end = 0;
    int alignment = 1;
    for (Object member : members) {
      List<Object> parts = items(member);
      if (parts.size() < 2 || parts.size() > 3 || items(parts.get(0)).isEmpty()) {
        throw Failure.usage(
            "expected ('name', 'type') or ('name', 'type', shape) for field "
                + (fields.size() + 1));
      }
      FieldType type =
          shaped(type(parts.get(1)), parts.size() == 3 ? items(parts.get(2)) : List.of());
      List<Object> titled = items(parts.get(0));
      String name = titled.get(titled.size() - 1).toString();
      boolean padding = name.isEmpty() && type instanceof BytesType;
      name = padding ? "FILLER" : name.isEmpty() ? "f" + fields.size() : name;
      if (!padding && !names.add(name.toLowerCase(Locale.ROOT))) {
        throw Failure.usage("the name " + name + " is used twice; rename one");
      }
      int step = conventions.alignAsC() ? type.alignment() : 1;
      long offset =
          offsets.isEmpty() ? Layout.roundUp(end, step) : number(offsets.get(fields.size()));
      alignment = Math.max(alignment, step);
      end = Layout.checkLength(Math.max(end, offset + type.size()));
      fields.add(new Field(name, type, (int) offset, padding, 0));
    }
    return new GroupType(
        fields, (int) Math.max(itemSize, Layout.roundUp(end, alignment)), alignment);
  }

  private FieldType code(String text) {
    Matcher shape = SHAPED.matcher(text);
    if (shape.matches() && !SHAPED.matcher(shape.group(2)).matches()) {
      return shaped(code(shape.group(2)), items(PythonLiteral.parse("--dtype", shape.group(1))));
    }
    String order = text.matches("[<>|=].*") ? text.substring(0, 1) : "";
    String bare = text.substring(order.length());
    Matcher name = NAME.matcher(bare);
    Matcher code =
        CODE.matcher(
            order
                + (name.matches()
                    ? name.group(1).replaceFirst("^[dt].*", "i").substring(0, 1)
                        + Integer.parseInt(name.group(2)) / Byte.SIZE
                    : ALIASES.getOrDefault(bare.replaceFirst("^np\\.|_$", ""), bare)));
    int size = code.matches() ? Integer.parseInt(code.group(3)) : 0;
    boolean big = order.equals(">") || (order.isEmpty() && conventions.bigEndian());
    String kind = size == 0 ? "" : code.group(2);
    return switch (kind.matches("[SaUV]") ? kind : kind + size) {
      case "b1" -> new BoolType();
      case "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "M8", "m8" ->
          new IntegerType(size, !kind.equals("u"), big, 0);
      case "f2", "f4", "f8" -> new FloatType(size, big);
      case "c8", "c16" ->
          new GroupType(
              List.of(
                  new Field("real", new FloatType(size / 2, big), 0),
                  new Field("imag", new FloatType(size / 2, big), size / 2)),
              size,
              size / 2);
      case "S", "a" ->
          new TextType(
              Layout.checkLength(size),
              conventions.charset().name(),
              conventions.trim(),
              TextType.Form.TEXT);
      case "U" ->
          new TextType(
              Layout.checkLength(4L * size),
              big ? "UTF-32BE" : "UTF-32LE",
              conventions.trim(),
              TextType.Form.TEXT);
      case "V" -> new BytesType(Layout.checkLength(size));
      default ->
          throw Failure.usage(
              "'"
                  + text
                  + "' is not a supported type; write one like <f4, >u2 or S8. Objects and long"
                  + " doubles cannot be read");
    };
  }
}
