package dev.bytemill.format.c;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.Tokens;
import dev.bytemill.io.input.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the declarations of a C header. One that it cannot read is skipped, unless the chosen
 * struct needs it.
 */
public final class HeaderParser {
  private static final Set<String> QUALIFIERS =
      Set.of(
          "const",
          "volatile",
          "static",
          "extern",
          "restrict",
          "__restrict",
          "__extension__",
          "register");
  private static final Pattern BASIC =
      Pattern.compile(
          "signed|unsigned|char|short|int|long|float|double|void|_Bool|_Float16|__int128");

  private record Declarator(Tokens.Token name, CType type) {}

  private final Tokens in;
  private final Abi abi;
  private final BasicTypes basics;
  private final Conventions conventions;

  /** Typedefs by their names, and tagged types by "struct " and their tags. */
  private final Map<String, CType> types = new LinkedHashMap<>();

  private final Map<String, Long> constants = new HashMap<>();
  private final List<Failure> skipped = new ArrayList<>();
  private int pack;
  private int depth;

  private HeaderParser(Tokens in, Abi abi, Conventions conventions) {
    this.in = in;
    this.abi = abi;
    this.basics = new BasicTypes(abi, conventions);
    this.conventions = conventions;
  }

  public static Layout read(
      String file, TextFile files, String struct, CompilerOptions gcc, Conventions conventions) {
    return read(file, files, struct, gcc.abi(), conventions);
  }

  public static Layout read(
      String file, TextFile files, String struct, Abi abi, Conventions conventions) {
    HeaderParser parser = new HeaderParser(Preprocessor.read(file, files, abi), abi, conventions);
    parser.declarations();
    String name = struct.strip().replaceFirst("^(struct|union) +", "");
    CType chosen = parser.types.getOrDefault("struct " + name, parser.types.get(name));
    if (chosen == null) {
      String structs =
          parser.types.entrySet().stream()
              .filter(type -> type.getValue().known() instanceof GroupType)
              .map(Map.Entry::getKey)
              .limit(30)
              .collect(Collectors.joining(", "));
      throw Failure.usage(
          file
              + ": it has no struct or typedef '"
              + name
              + "'; "
              + (parser.skipped.isEmpty()
                  ? ""
                  : "a declaration was skipped at " + parser.skipped.get(0).getMessage() + "; ")
              + (structs.isEmpty()
                  ? "give the header that defines it"
                  : "its structs are: " + structs));
    }
    FieldType type = chosen.type();
    return Tokens.at(
        parser.in.peek(0),
        () ->
            Layout.of(
                type instanceof GroupType group
                    ? group.fields()
                    : List.of(new Field("value", type, 0)),
                type.size(),
                false));
  }

  private void declarations() {
    while (!in.atEnd()) {
      int start = in.position();
      int packBefore = pack;
      depth = 0;
      try {
        if (pragma() || in.accept(";", "}")) {
          continue;
        } else if (in.text().equals("extern") && in.peek(1).text().startsWith("\"")) {
          in.seek(start + (in.peek(2).text().equals("{") ? 3 : 2));
          continue;
        }
        declaration();
      } catch (Failure e) {
        skipped.add(e);
        in.seek(start);
        pack = packBefore;
        skipDeclaration(e);
      }
    }
  }

  private boolean pragma() {
    boolean found = in.text().startsWith(Preprocessor.PACK);
    pack = found ? Integer.parseInt(in.take().text().substring(Preprocessor.PACK.length())) : pack;
    return found;
  }

  private void declaration() {
    in.accept("__extension__");
    boolean typedef = in.accept("typedef");
    StructLayout.Attributes attributes = new StructLayout.Attributes();
    CType base = specifiers(attributes);
    for (boolean more = typedef; more; more = in.accept(",")) {
      Declarator one = declarator(base, attributes);
      CType type = one.type;
      types.put(
          one.name.text(),
          attributes.aligned == 0
              ? type
              : CType.deferred(() -> CType.of(type.type(), attributes.aligned)));
    }
    if (typedef) {
      in.expect(";");
    } else {
      skipDeclaration(null);
    }
  }

  /**
   * Skips to the end of a declaration or a function. The names that it seems to define get its
   * failure.
   */
  private void skipDeclaration(@Nullable Failure failure) {
    boolean typedef = in.text().equals("typedef");
    boolean function = false;
    String last = "";
    for (int open = 0; !in.atEnd(); ) {
      if (pragma()) {
        continue;
      }
      String word = in.take().text();
      if (failure != null
          && open == 0
          && Preprocessor.NAME.matcher(last).matches()
          && (word.equals("{") || (typedef && word.matches("[;,]")))) {
        types.put(
            word.equals("{") ? "struct " + last : last,
            CType.deferred(
                () -> {
                  throw failure;
                }));
      }
      function = (open == 0 && word.equals("{")) ? (last.equals(")") && failure == null) : function;
      open += word.equals("{") ? 1 : word.equals("}") ? -1 : 0;
      if (open <= 0 && (word.equals(";") || (function && word.equals("}")))) {
        return;
      }
      last = word;
    }
  }

  /** Takes any qualifiers and attributes. */
  private void attributes(StructLayout.Attributes into) {
    while (true) {
      if (QUALIFIERS.contains(in.text())) {
        in.take();
      } else if (in.accept("_Alignas", "alignas")) {
        into.aligned = alignment();
      } else if (in.accept("__attribute__", "__attribute", "__declspec")) {
        for (int open = 0, first = in.position();
            !in.atEnd() && (open > 0 || in.position() == first); ) {
          Tokens.Token word = in.take();
          open += word.text().equals("(") ? 1 : word.text().equals(")") ? -1 : 0;
          into.packed |= word.text().matches("_*packed_*");
          if (word.text().matches("_*align(ed)?_*")) {
            into.aligned = in.text().equals("(") ? alignment() : 16;
          } else if (word.text()
              .matches("_*(mode|vector_size|scalar_storage_order|ms_struct|gcc_struct)_*")) {
            throw word.wrong(
                "the attribute " + word.text() + " is not supported; write the type without it");
          }
        }
      } else {
        return;
      }
    }
  }

  private int alignment() {
    in.expect("(");
    int value = (int) constant(1, 1 << 16);
    in.expect(")");
    return value;
  }

  private long constant(long least, long most) {
    Tokens.Token place = in.peek(0);
    long value = new Expression(in, this::named).value();
    if (value < least || value > most) {
      throw place.wrong("expected a number from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  private long named() {
    if (in.accept("sizeof")) {
      in.expect("(");
      CType type = specifiers(new StructLayout.Attributes());
      long size = in.accept("*") ? abi.pointerSize : type.type().size();
      in.expect(")");
      return size;
    } else if (!constants.containsKey(in.text())) {
      throw in.expected("a number, or a constant that the header defines");
    }
    return requireNonNull(constants.get(in.take().text()));
  }

  private CType specifiers(StructLayout.Attributes attributes) {
    if (++depth > Layout.MAX_DEPTH) {
      throw in.expected("at most " + Layout.MAX_DEPTH + " levels");
    }
    attributes(attributes);
    List<String> words = new ArrayList<>();
    while (BASIC.matcher(in.text()).matches()) {
      words.add(in.take().text());
      attributes(attributes);
    }
    CType type;
    if (!words.isEmpty()) {
      type = basics.named(words, in.peek(0));
    } else if (in.text().matches("struct|union|enum")) {
      type = tagged(in.take().text());
    } else {
      Tokens.Token name = in.take(Preprocessor.NAME, "a type");
      type = types.getOrDefault(name.text(), unknown(name));
    }
    attributes(attributes);
    depth--;
    return type;
  }

  private static CType unknown(Tokens.Token name) {
    return CType.deferred(
        () -> {
          throw name.wrong(
              "the type " + name.text() + " is not known; add its definition to the header");
        });
  }

  private CType tagged(String keyword) {
    StructLayout.Attributes attributes = new StructLayout.Attributes();
    attributes(attributes);
    Tokens.Token tag = Preprocessor.NAME.matcher(in.text()).matches() ? in.take() : null;
    if (!in.accept("{")) {
      if (tag == null) {
        throw in.expected("a name or '{'");
      }
      return CType.deferred(() -> types.getOrDefault("struct " + tag.text(), unknown(tag)));
    }
    CType type =
        keyword.equals("enum")
            ? enumeration(attributes)
            : members(keyword.equals("union"), attributes);
    if (tag != null) {
      types.put("struct " + tag.text(), type);
    }
    return type;
  }

  private CType enumeration(StructLayout.Attributes attributes) {
    long least = 0;
    long most = 0;
    boolean more = true;
    for (long value = 0; more && !in.text().equals("}"); value++, more = in.accept(",")) {
      String name = in.take(Preprocessor.NAME, "the name of a constant").text();
      value = in.accept("=") ? constant(Long.MIN_VALUE, Long.MAX_VALUE) : value;
      constants.put(name, value);
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    in.expect("}");
    attributes(attributes);
    return basics.enumeration(least, most, attributes.packed);
  }

  private CType members(boolean union, StructLayout.Attributes attributes) {
    List<StructLayout.Member> members = new ArrayList<>();
    while (!in.accept("}")) {
      if (pragma() || in.accept(";")) {
        continue;
      }
      StructLayout.Attributes shared = new StructLayout.Attributes();
      boolean anonymous =
          in.text().matches("struct|union|__extension__")
              && !Preprocessor.NAME
                  .matcher(in.peek(1).text().replaceFirst("^(__attribute__|struct|union)$", ""))
                  .matches();
      CType base = specifiers(shared);
      if (anonymous && in.text().equals(";")) {
        members.add(new StructLayout.Member(in.peek(0), "", base, StructLayout.NO_BITS, shared));
      }
      for (boolean more = !in.text().equals(";"); more; more = in.accept(",")) {
        StructLayout.Attributes own = new StructLayout.Attributes();
        own.packed = shared.packed;
        own.aligned = shared.aligned;
        Tokens.Token place = in.peek(0);
        Declarator one = in.text().equals(":") ? null : declarator(base, own);
        int bits = in.accept(":") ? (int) constant(0, Long.SIZE) : StructLayout.NO_BITS;
        attributes(own);
        members.add(
            new StructLayout.Member(
                place,
                one == null ? "" : one.name.text(),
                one == null ? base : one.type,
                bits,
                own));
      }
      in.expect(";");
    }
    attributes(attributes);
    return CType.attempt(
        () -> new StructLayout(union, pack, attributes, abi, conventions.bigEndian()).of(members));
  }

  /** A pointer is read as its address. */
  private Declarator declarator(CType base, StructLayout.Attributes attributes) {
    boolean bracket = in.accept("(");
    CType type = base;
    while (in.accept("*")) {
      type = basics.integer(abi.pointerSize, false);
      attributes(attributes);
    }
    Tokens.Token name = in.take(Preprocessor.NAME, "a name");
    type = arrays(type, name, 0);
    if (bracket) {
      in.expect(")");
    }
    for (int open = 0;
        !in.atEnd() && (open > 0 || in.text().equals("(") || (bracket && in.text().equals("[")));
        in.take()) {
      open += in.text().matches("[(\\[]") ? 1 : in.text().matches("[)\\]]") ? -1 : 0;
    }
    attributes(attributes);
    return new Declarator(name, type);
  }

  private CType arrays(CType single, Tokens.Token name, int axes) {
    if (axes > Layout.MAX_DEPTH || !in.accept("[")) {
      return single;
    }
    long count = in.text().equals("]") ? 0 : constant(0, Integer.MAX_VALUE);
    in.expect("]");
    CType element = arrays(single, name, axes + 1);
    return CType.attempt(
        () ->
            Tokens.at(
                name,
                () ->
                    CType.of(
                        element.resolved().plainChar()
                            ? new TextType(
                                Layout.checkLength(count),
                                conventions.charset().name(),
                                conventions.trim(),
                                TextType.Form.CHAR)
                            : ArrayType.of(element.type(), count, null),
                        element.resolved().alignment())));
  }
}
