package dev.bytemill.format.layout.syntax;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Digits;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.IbmFloatType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.PackedType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.notation.Charsets;
import dev.bytemill.notation.Sizes;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one type, such as {@code i64be(2)} or {@code char(4,IBM037)}. */
final class TypeSyntax {
  private static final Pattern NUMBER =
      Pattern.compile("([iu](?:8|16|24|32|64)|f16|f32|f64|ibm32|ibm64)(le|be)?");
  private static final List<String> KNOWN =
      List.of(
          """
          i32 i8 i16 i24 i64 u32 u8 u16 u24 u64 f32 f64 f16 bool ibm32 ibm64 text(N) bits(N)
          sbits(N) char(N) bytes(N) pad(N) packed(P,S) zoned(P,S)
          """
              .split("\\s+"));

  /** What C, NumPy and COBOL call them. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "int", "i32",
          "short", "i16",
          "long", "i64",
          "float", "f32",
          "double", "f64",
          "byte", "u8",
          "string", "char(N)",
          "comp-3", "packed(P,S)",
          "filler", "pad(N)");

  private static final int MAX_COMPARED = 32;

  private TypeSyntax() {}

  static FieldType parse(String word, List<String> arguments, Conventions conventions) {
    String name = word.toLowerCase(Locale.ROOT);
    Matcher number = NUMBER.matcher(name);
    if (number.matches()) {
      return number(number.group(1), number.group(2), arguments, conventions);
    }
    switch (name) {
      case "bool" -> {
        expect(arguments, 0, 0, "bool, or bool[N] for an array");
        return new BoolType();
      }
      case "bits", "sbits" -> {
        expect(arguments, 1, 1, name + "(N), for N bits");
        return new BitsType(
            0,
            count(arguments.get(0), 1, Long.SIZE),
            name.equals("sbits"),
            conventions.bigEndian());
      }
      case "char", "text" -> {
        expect(arguments, 1, 2, name + "(N) or " + name + "(N,CHARSET)");
        String charset =
            (arguments.size() > 1 ? Charsets.parse(arguments.get(1)) : conventions.charset())
                .name();
        // Fields have no byte-order mark, so Java would take these two as big-endian.
        String order = !charset.matches("UTF-(16|32)") ? "" : conventions.bigEndian() ? "BE" : "LE";
        return new TextType(
            count(arguments.get(0), 1, Layout.MAX_LENGTH),
            charset + order,
            conventions.trim(),
            name.equals("char") ? TextType.Form.CHAR : TextType.Form.TEXT);
      }
      case "bytes", "pad" -> {
        expect(arguments, 1, 1, name + "(N)");
        return new BytesType(count(arguments.get(0), 1, Layout.MAX_LENGTH));
      }
      case "packed", "zoned" -> {
        expect(arguments, 1, 2, name + "(P,S), for P digits with S of them after the point");
        int precision = count(arguments.get(0), 1, Digits.MAX);
        int scale = arguments.size() > 1 ? count(arguments.get(1), 0, precision) : 0;
        return name.equals("packed")
            ? new PackedType(precision, scale, true)
            : new ZonedType(
                precision, scale, ZonedType.Sign.TRAILING, true, conventions.paddedDigits());
      }
      default ->
          throw Failure.usage("'" + word + "' is not a type; did you mean " + nearest(name) + "?");
    }
  }

  private static FieldType number(
      String name, @Nullable String order, List<String> arguments, Conventions conventions) {
    int size = Integer.parseInt(name.replaceAll("\\D", "")) / Byte.SIZE;
    boolean ibm = name.startsWith("ibm");
    boolean big = order == null ? ibm || conventions.bigEndian() : order.equals("be");
    if (ibm || name.startsWith("f")) {
      expect(arguments, 0, 0, name + " without parentheses, or " + name + "[N] for an array");
      return ibm ? new IbmFloatType(size, big) : new FloatType(size, big);
    }
    expect(arguments, 0, 1, name + ", or " + name + "(S) for S implied decimal places");
    return new IntegerType(
        size,
        name.startsWith("i"),
        big,
        arguments.isEmpty() ? 0 : count(arguments.get(0), 0, Digits.MAX));
  }

  private static void expect(List<String> arguments, int least, int most, String form) {
    if (arguments.size() < least || arguments.size() > most) {
      throw Failure.usage("write " + form);
    }
  }

  static int count(String text, int least, int most) {
    long value = Sizes.parse(text);
    if (value < least || value > most) {
      throw Failure.usage(text + " is out of range; give " + least + " to " + most);
    }
    return (int) value;
  }

  private static String nearest(String name) {
    String bare =
        name.substring(0, Math.min(name.length(), MAX_COMPARED))
            .replaceFirst("_t$", "")
            .replaceFirst("^uint", "u")
            .replaceFirst("^(int|s)(?=\\d)", "i")
            .replaceFirst("^float(?=\\d)", "f");
    return FOREIGN.getOrDefault(
        name,
        Collections.min(
            KNOWN,
            Comparator.comparingInt(type -> distance(bare, type.replaceFirst("\\(.*", "")))));
  }

  /** The fewest insertions, deletions and changes that turn one word into another. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int changed = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }
}
