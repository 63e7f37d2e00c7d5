package dev.bytemill.format.numpy;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.syntax.Tokens;
import dev.bytemill.format.numpy.PythonLiteral.Kind;
import dev.bytemill.format.numpy.TypeCodes.Aligned;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lays out a NumPy dtype. One that has no fields gives the column {@code value}. */
public final class Dtype {
  private static final String OPTION = "--dtype";
  private static final Pattern CALL =
      Pattern.compile("(?s)\\s*(?:np\\.|numpy\\.)?dtype\\((.*)\\)\\s*");
  private static final Pattern ALIGN = Pattern.compile(",\\s*align\\s*=\\s*(True|False)\\s*$");
  private static final Pattern SHAPED = Pattern.compile("(\\d{1,9}|\\([\\d, ]+\\))\\s*([^\\d(].*)");

  /** A field whose type is known. Its offset is null if it follows the field before it. */
  private record Member(PythonLiteral name, Aligned type, @Nullable PythonLiteral offset) {}

  private final Conventions conventions;

  /** Whether structs are padded, which holds for those inside them too. */
  private final boolean aligned;

  private Dtype(Conventions conventions, boolean aligned) {
    this.conventions = conventions;
    this.aligned = aligned;
  }

  public static Layout parse(String text, Conventions conventions) {
    Matcher call = CALL.matcher(text);
    // Spaces take the place of the call, so that a message gives the column that was typed.
    String argument =
        call.matches()
            ? text.substring(0, call.start(1)).replaceAll("\\S", " ") + call.group(1)
            : text;
    Matcher align = ALIGN.matcher(argument);
    boolean aligned = align.find() && align.group(1).equals("True");
    String bare = align.replaceFirst("");
    PythonLiteral description =
        bare.strip().matches("(?s)([\\[{'\"]|\\(\\s*(['\"\\[{]|[\\w.]*dtype)).*")
            ? PythonLiteral.parse(OPTION, bare)
            : PythonLiteral.string(bare.strip(), new Tokens.Token("", OPTION, 1, 1));
    return new Dtype(conventions, aligned || conventions.alignAsC()).layout(description, List.of());
  }

  /** The layout of records that are each an array of some shape, with no padding added. */
  static Layout exact(
      PythonLiteral description, List<PythonLiteral> shape, Conventions conventions) {
    return new Dtype(
            new Conventions(false, false, conventions.charset(), conventions.trim()), false)
        .layout(description, shape);
  }

  private Layout layout(PythonLiteral description, List<PythonLiteral> shape) {
    return Tokens.at(
        description.place(),
        () -> {
          FieldType type = shaped(type(description), shape).type();
          return Layout.of(
              type instanceof GroupType group
                  ? group.fields()
                  : List.of(new Field("value", type, 0)),
              type.size(),
              false);
        });
  }

  private Aligned type(PythonLiteral description) {
    List<PythonLiteral> items = description.items();
    return Tokens.at(
        description.place(),
        () ->
            switch (description.kind()) {
              case STRING -> codes(description);
              case LIST -> group(items.stream().map(this::member).toList(), null);
              case DICT -> dict(description);
              case CALL ->
                  new Dtype(conventions, description.truth() || conventions.alignAsC())
                      .type(items.get(0));
              case TUPLE, NUMBER -> {
                if (items.size() != 2) {
                  throw description.expected(
                      "a type such as '<f4', ('type', shape), a list or a dict");
                }
                yield repeated(items.get(0), items.get(1));
              }
            });
  }

  /** One code, or several with commas between them, which become the fields f0, f1 and so on. */
  private Aligned codes(PythonLiteral description) {
    String[] parts = description.text().strip().split(",(?![\\d, ]*\\))", -1);
    if (parts.length == 1) {
      return code(parts[0]);
    }
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < parts.length - (parts[parts.length - 1].isEmpty() ? 1 : 0); i++) {
      PythonLiteral name = PythonLiteral.string("f" + i, description.place());
      members.add(new Member(name, code(parts[i].strip()), null));
    }
    return group(members, null);
  }

  private Aligned code(String text) {
    Matcher shape = SHAPED.matcher(text);
    if (!shape.matches()) {
      return TypeCodes.read(text, conventions);
    }
    return shaped(
        TypeCodes.read(shape.group(2), conventions),
        PythonLiteral.parse("the shape in a dtype", shape.group(1)).sequence());
  }

  /** After a type of text or bytes that has no size, a number is its size and not a shape. */
  private Aligned repeated(PythonLiteral type, PythonLiteral shape) {
    return type.text().matches("[<>|=]?[SaUV]") && shape.kind() == Kind.NUMBER
        ? type(PythonLiteral.string(type.text() + shape.number(), type.place()))
        : shaped(type(type), shape.sequence());
  }

  private static Aligned shaped(Aligned element, List<PythonLiteral> shape) {
    FieldType type = element.type();
    for (int i = shape.size() - 1; i >= 0; i--) {
      if (shape.get(i).number() == 0 || shape.size() > Layout.MAX_DEPTH) {
        throw shape
            .get(i)
            .place()
            .wrong(
                "an array needs at least one element, and at most " + Layout.MAX_DEPTH + " axes");
      }
      type = ArrayType.of(type, shape.get(i).number(), null);
    }
    return new Aligned(type, element.alignment());
  }

  private Member member(PythonLiteral field) {
    List<PythonLiteral> parts = field.sequence();
    if (parts.size() < 2 || parts.size() > 3) {
      throw field.place().wrong("expected ('name', 'type') or ('name', 'type', shape)");
    }
    List<PythonLiteral> titled = parts.get(0).sequence();
    return new Member(
        titled.size() == 2 ? titled.get(1) : parts.get(0),
        parts.size() == 3 ? repeated(parts.get(1), parts.get(2)) : type(parts.get(1)),
        null);
  }

  /** Titles and metadata have no effect on a layout. */
  private Aligned dict(PythonLiteral description) {
    Map<String, PythonLiteral> dict =
        description.entries(
            List.of("names", "formats"),
            List.of("offsets", "itemsize", "aligned", "titles", "metadata"));
    PythonLiteral align = dict.get("aligned");
    Dtype inner = new Dtype(conventions, (align != null && align.truth()) || aligned);
    List<PythonLiteral> names = requireNonNull(dict.get("names")).sequence();
    List<PythonLiteral> formats = asMany(names, requireNonNull(dict.get("formats")));
    PythonLiteral given = dict.get("offsets");
    List<PythonLiteral> offsets = given == null ? List.of() : asMany(names, given);
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      members.add(
          new Member(
              names.get(i), inner.type(formats.get(i)), given == null ? null : offsets.get(i)));
    }
    return inner.group(members, dict.get("itemsize"));
  }

  private static List<PythonLiteral> asMany(List<PythonLiteral> names, PythonLiteral list) {
    if (list.sequence().size() != names.size()) {
      throw list.place()
          .wrong(
              "expected as many items as names, which is %s, not %s"
                  .formatted(names.size(), list.sequence().size()));
    }
    return list.sequence();
  }

  private Aligned group(List<Member> members, @Nullable PythonLiteral itemSize) {
    List<Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    long end = 0;
    int alignment = 1;
    for (Member member : members) {
      if (member.name.kind() != Kind.STRING) {
        throw member.name.expected("a name in quotes");
      }
      FieldType type = member.type.type();
      String name = member.name.text();
      boolean padding = name.isEmpty() && type instanceof BytesType;
      name = padding ? "FILLER" : name.isEmpty() ? "f" + fields.size() : name;
      if (!padding && !names.add(name.toLowerCase(Locale.ROOT))) {
        throw member.name.place().wrong("the name " + name + " is used twice; rename one");
      }
      int step = aligned ? member.type.alignment() : 1;
      long offset = member.offset == null ? Layout.roundUp(end, step) : member.offset.number();
      alignment = Math.max(alignment, step);
      end = Layout.checkLength(Math.max(end, offset + type.size()));
      fields.add(new Field(name, type, (int) offset, padding, 0));
    }
    long size = Layout.roundUp(end, alignment);
    if (itemSize != null && itemSize.number() < size) {
      throw itemSize.expected("an itemsize of at least " + size + ", which the fields take");
    }
    size = itemSize == null ? size : itemSize.number();
    return new Aligned(
        new GroupType(overlaid(fields), Layout.checkLength(size), alignment), alignment);
  }

  /** Makes an overlay of each run of bytes in which fields overlap. */
  private static List<Field> overlaid(List<Field> fields) {
    // The bytes that continue a field. A run starts at each of the others.
    BitSet inner = new BitSet();
    fields.forEach(
        field -> inner.set(field.offset() + 1, field.offset() + Math.max(1, field.type().size())));
    Map<Integer, Integer> counts = new HashMap<>();
    fields.forEach(field -> counts.merge(inner.previousClearBit(field.offset()), 1, Integer::sum));
    return fields.stream()
        .map(
            field -> {
              int run = inner.previousClearBit(field.offset());
              return new Field(
                  field.name(),
                  field.type(),
                  field.offset(),
                  field.filler(),
                  counts.getOrDefault(run, 0) > 1 ? run + 1 : 0);
            })
        .toList();
  }
}
