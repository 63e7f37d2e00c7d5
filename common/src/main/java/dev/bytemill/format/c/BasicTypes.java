package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.c.token.CWord;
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
import dev.bytemill.format.layout.WideIntegerType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The types that C itself has, under an ABI. */
record BasicTypes(Abi abi, Conventions conventions) {
  private static final Set<String> WORDS =
      Set.of(
          """
          signed __signed __signed__ unsigned char short int long float double void _Bool
          _Complex __complex__ _Float16 _Float32 _Float32x _Float64 _Float64x _Float128
          __float80 __float128 __int128 __builtin_va_list
          """
              .split("\\s+"));

  /** Microsoft's names, which other headers define with a typedef. */
  private static final Set<String> SIZED = Set.of("__int8", "__int16", "__int32", "__int64");

  static boolean isWord(String word) {
    return WORDS.contains(word) || SIZED.contains(word);
  }

  /** Whether a word continues the name of a type that began with some words. */
  static boolean continues(List<String> words, String word) {
    return WORDS.contains(word)
        || (SIZED.contains(word) && words.stream().allMatch(one -> one.contains("signed")));
  }

  CType.Known integer(int size, boolean signed) {
    return size > Long.BYTES
        ? CType.of(new WideIntegerType(size, signed, conventions.bigEndian(), 0), size)
        : CType.of(
            new IntegerType(size, signed, conventions.bigEndian(), 0),
            Math.min(size, abi.wideAlignment));
  }

  CType.Known pointer() {
    return integer(abi.pointerSize, false);
  }

  CType named(List<String> words, CWord place) {
    List<String> rest = new ArrayList<>(words);
    boolean complex = rest.removeIf(word -> word.equals("_Complex") || word.equals("__complex__"));
    boolean signed = !rest.contains("unsigned");
    boolean saysSign = rest.removeIf(word -> word.contains("signed"));
    Collections.sort(rest);
    String name = rest.isEmpty() && complex ? "double" : String.join(" ", rest);
    if (name.equals("void")) {
      return () -> {
        throw place.wrong("a member cannot be void");
      };
    }
    CType.Known type =
        switch (name) {
          case "char" -> new CType.Known(integer(1, signed).type(), 1, 0, !saysSign);
          case "__int8" -> integer(1, signed);
          case "short", "int short", "__int16" -> integer(2, signed);
          case "", "int", "__int32" -> integer(4, signed);
          case "long", "int long" -> integer(abi.longSize, signed);
          case "long long", "int long long", "__int64" -> integer(8, signed);
          case "__int128" -> integer(16, signed);
          default -> saysSign ? null : other(name);
        };
    if (type == null) {
      throw place.wrong(
          "'"
              + String.join(" ", words.subList(0, Math.min(6, words.size())))
              + "' is not a type of C; correct it");
    }
    return complex ? complex(type) : type;
  }

  private CType.@Nullable Known other(String name) {
    return switch (name) {
      case "_Bool" -> CType.of(new BoolType(), 1);
      case "_Float16" -> floating(2);
      case "float", "_Float32" -> floating(4);
      case "double", "_Float64", "_Float32x" -> floating(8);
      case "double long", "_Float64x", "__float80" ->
          abi.windows()
              ? floating(8)
              : CType.of(new BytesType(abi.longDoubleSize), abi == Abi.I386 ? 4 : 16);
      case "_Float128", "__float128" -> CType.of(new BytesType(16), 16);
      case "__builtin_va_list" -> abi == Abi.X86_64 ? CType.of(new BytesType(24), 8) : pointer();
      default -> null;
    };
  }

  private CType.Known floating(int size) {
    return CType.of(
        new FloatType(size, conventions.bigEndian()), Math.min(size, abi.wideAlignment));
  }

  private static CType.Known complex(CType.Known part) {
    int size = part.type().size();
    List<Field> fields =
        List.of(new Field("real", part.type(), 0), new Field("imag", part.type(), size));
    return CType.of(new GroupType(fields, 2 * size, part.alignment()), part.alignment());
  }

  /** An array of plain {@code char} is text. */
  CType.Known array(CType.Known element, long count) {
    if (count > 1 && element.type().size() % element.alignment() != 0) {
      throw Failure.usage(
          "the elements of this array are smaller than their alignment; correct the type");
    }
    FieldType type =
        element.plainChar()
            ? new TextType(
                Layout.checkLength(count),
                conventions.charset().name(),
                conventions.trim(),
                TextType.Form.CHAR)
            : ArrayType.of(element.type(), count, null);
    return new CType.Known(type, element.alignment(), element.required(), false);
  }

  /** Linux names the integers that are stored in one byte order on every machine. */
  static CType ordered(String typedef, CType type) {
    if (type instanceof CType.Known known
        && known.type() instanceof IntegerType integer
        && typedef.matches("__[lb]e(16|32|64)")) {
      FieldType fixed =
          new IntegerType(integer.size(), integer.signed(), typedef.startsWith("__be"), 0);
      return new CType.Known(fixed, known.alignment(), known.required(), false);
    }
    return type;
  }

  CType.Known enumeration(long least, long most, boolean packed) {
    int bits =
        Long.SIZE
            - Long.numberOfLeadingZeros(most | (least < 0 ? ~least : 0))
            + (least < 0 ? 1 : 0);
    if (abi.windows() && (packed || bits > Integer.SIZE)) {
      throw Failure.usage(
          "compilers for Windows disagree on the size of this enum; write an integer type");
    }
    return abi.windows()
        ? integer(Integer.BYTES, true)
        : integer(bits > 32 ? 8 : bits > 16 || !packed ? 4 : bits > 8 ? 2 : 1, least < 0);
  }
}
