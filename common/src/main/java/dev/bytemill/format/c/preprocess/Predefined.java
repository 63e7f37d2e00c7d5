package dev.bytemill.format.c.preprocess;

import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CLexer;
import dev.bytemill.format.c.token.CLiterals;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import dev.bytemill.format.c.token.Expression;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a compiler for an ABI defines by itself: gcc 12 for Linux, or Microsoft's for Windows. */
public final class Predefined {
  /** Attributes that gcc has, of those that headers ask about with {@code __has_attribute}. */
  public static final Set<String> ATTRIBUTES =
      Set.of(
          """
          aligned packed mode vector_size alloc_align alloc_size always_inline artificial
          cleanup cold const deprecated fallthrough format format_arg malloc may_alias noinline
          nonnull nonstring noreturn nothrow pure returns_nonnull sentinel transparent_union
          unused used visibility warn_unused_result weak
          """
              .split("\\s+"));

  /** Macros of gcc that are also good names for a member. They count only in conditions. */
  static final Set<String> PLAIN_NAMES = Set.of("linux", "unix", "i386");

  /** What gcc also defines, with values that are not kept here or that depend on its options. */
  private static final Pattern MORE_OF_GCC =
      Pattern.compile(
          "__(L?DBL|FLT|DEC)(\\d+X?|IMAL)?_\\w+__"
              + "|__(ATOMIC_|GCC_|GXX_ABI|SEG_|STDC_IEC_60559_|code_model_|pentiumpro)\\w*"
              + "|__(GNUC_\\w+_NAME|HAVE_SPECULATION_SAFE_VALUE)|_STDC_PREDEF_H|_Pragma"
              + "|__(PI[CE]|pi[ce]|MMX_WITH_SSE|LAHF_SAHF|(SIG_ATOMIC|WINT)_MIN)__"
              + "|__(BASE_FILE|FILE_NAME|INCLUDE_LEVEL)__");

  private static final Pattern MORE_OF_MICROSOFT =
      Pattern.compile("_(MSC_BUILD|MSVC_(?!LANG)\\w+|MT|M_FP_\\w+|M_IX86_FP)|__STDC_NO_\\w+");

  private final Abi abi;
  private final boolean bigEndian;
  private final StringBuilder macros = new StringBuilder();

  /** The limits of limits.h and stdint.h, as C expressions. */
  private final Map<String, String> limits = new LinkedHashMap<>();

  public Predefined(Abi abi, boolean bigEndian) {
    this.abi = abi;
    this.bigEndian = bigEndian;
    define("__STDC_HOSTED__ __STDC_UTF_16__ __STDC_UTF_32__", 1);
    define("__ORDER_LITTLE_ENDIAN__", 1234);
    define("__ORDER_BIG_ENDIAN__", 4321);
    define("__ORDER_PDP_ENDIAN__", 3412);
    define("__BYTE_ORDER__ __FLOAT_WORD_ORDER__", bigEndian ? 4321 : 1234);
    define("__CHAR_BIT__", 8);
    define("__BIGGEST_ALIGNMENT__", 16);
    if (bigEndian) {
      define("__BIG_ENDIAN__", 1);
    }
    if (abi.windows()) {
      microsoft();
    } else {
      gcc();
    }
    sizes();
    integers();
  }

  public Abi abi() {
    return abi;
  }

  boolean bigEndian() {
    return bigEndian;
  }

  /** The predefined macros, as C source. */
  String macros() {
    return macros.toString();
  }

  /** Whether the compiler may define a name that {@link #macros} lacks. */
  boolean mayDefine(String name) {
    return (abi.windows() ? MORE_OF_MICROSOFT : MORE_OF_GCC).matcher(name).matches()
        || name.matches("__(COUNTER|DATE|FILE|LINE|TIME|TIMESTAMP)__");
  }

  /** The limits of limits.h or of stdint.h, as C source. */
  String limits(boolean ofStdint) {
    return limits.entrySet().stream()
        .filter(
            limit ->
                limit.getKey().matches("([SU]?CHAR|U?SHRT|U?INT|U?L?LONG)_(MIN|MAX|BIT)")
                    != ofStdint)
        .map(limit -> "#define " + limit.getKey() + " " + limit.getValue() + "\n")
        .collect(Collectors.joining());
  }

  /** A standard limit, for a header that relies on its includer to have included it. */
  public @Nullable CInteger limit(CWord name, CLiterals literals) {
    String text = limits.get(name.text());
    return text == null
        ? null
        : new Expression(new CWords(CLexer.words(text, name), name), literals, any -> null).value();
  }

  private void define(String names, Object value) {
    for (String name : names.split(" ", -1)) {
      macros.append("#define ").append(name).append(' ').append(value).append('\n');
    }
  }

  private void microsoft() {
    define("_WIN32 _MSC_EXTENSIONS", 1);
    define("_MSC_VER", 1900);
    define("_MSC_FULL_VER", 190024210);
    define("_INTEGRAL_MAX_BITS", 64);
    if (abi == Abi.WIN64) {
      define("_WIN64", 1);
      define("_M_X64 _M_AMD64", 100);
    } else {
      define("_M_IX86", 600);
    }
  }

  private void gcc() {
    define(
        "__STDC__ __ELF__ __linux__ __linux __gnu_linux__ __unix__ __unix __GNUC_STDC_INLINE__", 1);
    define("__NO_INLINE__ __STDC_IEC_559__ __STDC_IEC_559_COMPLEX__ __PRAGMA_REDEFINE_EXTNAME", 1);
    define("__STDC_VERSION__", "201710L");
    define("__STDC_ISO_10646__", "201706L");
    define("__GNUC__", 12);
    define("__GNUC_MINOR__ __GCC_IEC_559 __GCC_IEC_559_COMPLEX", 2);
    define("__GNUC_PATCHLEVEL__ __FINITE_MATH_ONLY__", 0);
    define("__VERSION__", "\"12.2.0\"");
    define("__USER_LABEL_PREFIX__ __REGISTER_PREFIX__", "");
    define("__SIZEOF_FLOAT128__", 16);
    define("__SIZEOF_FLOAT80__", abi.longDoubleSize);
    define("__FLT_EVAL_METHOD__", abi == Abi.I386 ? 2 : 0);
    define("linux", "linux");
    define("unix", "unix");
    if (abi == Abi.X86_64) {
      define("__x86_64__ __x86_64 __amd64__ __amd64 __LP64__ _LP64 __k8 __k8__", 1);
      define("__MMX__ __SSE__ __SSE2__ __SSE_MATH__ __SSE2_MATH__ __FXSR__", 1);
      define("__SIZEOF_INT128__", 16);
    } else {
      define("__i386__ __i386 __i686__ __i686 __ILP32__ _ILP32", 1);
      define("i386", "i386");
    }
  }

  private void sizes() {
    define("__SIZEOF_SHORT__", 2);
    define("__SIZEOF_INT__ __SIZEOF_FLOAT__", 4);
    define("__SIZEOF_LONG__", abi.longSize);
    define("__SIZEOF_LONG_LONG__ __SIZEOF_DOUBLE__", 8);
    define("__SIZEOF_LONG_DOUBLE__", abi.longDoubleSize);
    define("__SIZEOF_POINTER__ __SIZEOF_SIZE_T__ __SIZEOF_PTRDIFF_T__", abi.pointerSize);
    define("__SIZEOF_WCHAR_T__ __SIZEOF_WINT_T__", abi.windows() ? 2 : 4);
    define("__FLT_RADIX__", 2);
    define("__FLT_MANT_DIG__", 24);
    define("__DBL_MANT_DIG__", 53);
    define("__FLT_DIG__", 6);
    define("__DBL_DIG__", 15);
    define("__LDBL_MANT_DIG__", abi.windows() ? 53 : 64);
    define("__CHAR16_TYPE__", "unsigned short");
    define("__CHAR32_TYPE__", "unsigned int");
  }

  private void integers() {
    String wide = abi.longSize == Long.BYTES ? "long" : "long long";
    String pointer = abi.pointerSize == Long.BYTES ? wide : "int";
    Map<Integer, String> exact = new TreeMap<>(Map.of(8, "char", 16, "short", 32, "int", 64, wide));
    exact.forEach(
        (bits, type) -> {
          pair("INT" + bits, type);
          pair("INT_LEAST" + bits, type);
          pair(
              "INT_FAST" + bits, bits == 8 || bits == 64 ? type : abi == Abi.X86_64 ? wide : "int");
        });
    pair("INTMAX", wide);
    pair("INTPTR", pointer);
    pair("INT", "int");
    pair("SHRT", "short");
    pair("LONG", "long");
    pair("LLONG", "long long");
    integer("LONG_LONG", "long long", true);
    integer("SCHAR", "char", true);
    integer("CHAR", "char", true);
    integer("UCHAR", "char", false);
    integer("PTRDIFF", pointer, true);
    integer("SIZE", pointer, false);
    integer("SIG_ATOMIC", "int", true);
    integer("WCHAR", abi.windows() ? "short" : "int", !abi.windows());
    integer("WINT", abi.windows() ? "short" : "int", false);
    limits.put("CHAR_BIT", "8");
    define("__WCHAR_MIN__", limits.computeIfAbsent("WCHAR_MIN", key -> "0"));
  }

  private void pair(String name, String type) {
    integer(name, type, true);
    integer("U" + name, type, false);
  }

  private void integer(String name, String type, boolean signed) {
    int size =
        switch (type) {
          case "char" -> 1;
          case "short" -> 2;
          case "int" -> 4;
          case "long" -> abi.longSize;
          default -> 8;
        };
    String suffix =
        (signed || size < 4 ? "" : "U") + (type.equals("long") ? "L" : size == 8 ? "LL" : "");
    String max = "0x" + (signed ? "7f" : "ff") + "ff".repeat(size - 1) + suffix;
    define("__" + name + "_TYPE__", (signed ? "signed " : "unsigned ") + type);
    define("__" + name + "_MAX__", max);
    define("__" + name + "_WIDTH__", Byte.SIZE * size);
    define("__" + name + "_C(c)", suffix.isEmpty() ? "c" : "c ## " + suffix);
    limits.put(name + "_MAX", max);
    if (signed) {
      limits.put(name + "_MIN", "(-" + max + " - 1)");
    }
  }
}
