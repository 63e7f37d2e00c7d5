package dev.bytemill.format.numpy;

import dev.bytemill.failure.Failure;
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
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the name or the code of one of NumPy's scalar types, such as {@code <f4}. */
final class TypeCodes {
  /** A type, and the alignment that NumPy gives it in an aligned struct. */
  record Aligned(FieldType type, int alignment) {}

  private static final Pattern CODE = Pattern.compile("([biufcSaUV])(\\d{1,9})");
  private static final Pattern NAME = Pattern.compile("(u?int|float|complex)(8|16|32|64|128)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:[Mm]8|datetime64|timedelta64)(?:\\[\\d*(?:[YMWDhms]|[munpfa]s|generic)\\])?");
  private static final Map<String, String> ALIASES =
      aliases(
          "? b1 bool b1 b i1 B u1 h i2 H u2 i i4 I u4 l i8 L u8 q i8 Q u8 e f2 f f4 d f8 int i8"
              + " float f8 double f8 single f4 half f2 complex c16 c S1 F c8 D c16 p i8 P u8 n i8 N"
              + " u8 byte i1 ubyte u1 short i2 ushort u2 intc i4 uintc u4 long i8 ulong u8 longlong"
              + " i8 ulonglong u8 intp i8 uintp u8 uint u8 csingle c8 cdouble c16");

  private TypeCodes() {}

  private static Map<String, String> aliases(String pairs) {
    String[] words = pairs.split(" ", -1);
    return IntStream.range(0, words.length / 2)
        .boxed()
        .collect(Collectors.toMap(i -> words[2 * i], i -> words[2 * i + 1]));
  }

  /** The letter and the size that a name stands for. Any other text stays as it is. */
  private static String code(String text) {
    String bare = text.replaceFirst("^(np|numpy)\\.", "");
    Matcher name = NAME.matcher(bare);
    if (name.matches()) {
      return bare.substring(0, 1) + Integer.parseInt(name.group(2)) / Byte.SIZE;
    }
    return TIME.matcher(bare).matches()
        ? "i8"
        : ALIASES.getOrDefault(bare.replaceFirst("_$", ""), text);
  }

  static Aligned read(String text, Conventions conventions) {
    String order = text.matches("(?s)[<>|=].*") ? text.substring(0, 1) : "";
    boolean big = order.equals(">") || (order.isEmpty() && conventions.bigEndian());
    Matcher code = CODE.matcher(code(text.substring(order.length())));
    int size = code.matches() ? Integer.parseInt(code.group(2)) : 0;
    String kind = size == 0 ? "" : code.group(1);
    FieldType type =
        switch (kind.matches("[SaUV]") ? kind : kind + size) {
          case "b1" -> new BoolType();
          case "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8" ->
              new IntegerType(size, kind.equals("i"), big, 0);
          case "f2", "f4", "f8" -> new FloatType(size, big);
          case "c8", "c16" -> complex(new FloatType(size / 2, big));
          case "S", "a" -> text(size, conventions.charset().name(), conventions);
          case "U" -> text(4L * size, big ? "UTF-32BE" : "UTF-32LE", conventions);
          case "V" -> new BytesType(Layout.checkLength(size));
          default ->
              throw Failure.usage(
                  "'"
                      + text.substring(0, Math.min(40, text.length()))
                      + "' is not a supported type; write one like <f4, >u2 or S8. Objects and"
                      + " long doubles cannot be read");
        };
    return new Aligned(type, kind.equals("U") ? Integer.BYTES : type.alignment());
  }

  private static FieldType complex(FloatType part) {
    return new GroupType(
        List.of(new Field("real", part, 0), new Field("imag", part, part.size())),
        2 * part.size(),
        part.size());
  }

  private static FieldType text(long bytes, String charset, Conventions conventions) {
    return new TextType(Layout.checkLength(bytes), charset, conventions.trim(), TextType.Form.TEXT);
  }
}
