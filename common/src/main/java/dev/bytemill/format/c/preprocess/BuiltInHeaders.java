package dev.bytemill.format.c.preprocess;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The headers that come with a compiler, and stand-ins for those of the C library and of Windows.
 * They hold macros only; {@code StandardTypes} has the types, which need no include.
 *
 * @param system whether this machine's own headers are searched after these
 */
record BuiltInHeaders(Predefined predefined, boolean system) {
  private static final Pattern STANDARD =
      Pattern.compile(
          "(assert|complex|ctype|errno|fcntl|fenv|locale|malloc|math|memory|setjmp|signal|stdio|stdlib|string|time|uchar|wchar|wctype|sys/(stat|types))\\.h");
  private static final Pattern POSIX =
      Pattern.compile(
          "(dirent|features|pthread|strings|unistd|arpa/inet|netinet/in|(linux|asm)/(types|ioctl)|sys/(cdefs|ioctl|mman|param|socket|time|uio))\\.h");
  private static final Pattern WINDOWS =
      Pattern.compile(
          "(?i)(basetsd|guiddef|io|minwindef|tchar|windef|windows|winnt|winsock2?|wtypes)\\.h");

  private static final String LIMITS = "\\w+_(MAX|MIN|BIT)|MAX_(CANON|INPUT)|PIPE_BUF|_POSIX\\w+";

  private static final String STDDEF =
      """
      #undef NULL
      #define NULL ((void *)0)
      #define offsetof(type, member) __builtin_offsetof(type, member)
      """;
  private static final String STDBOOL =
      """
      #define bool _Bool
      #define true 1
      #define false 0
      #define __bool_true_false_are_defined 1
      """;
  private static final String FLOAT =
      """
      #define FLT_RADIX 2
      #define FLT_MANT_DIG 24
      #define FLT_DIG 6
      #define FLT_MAX_EXP 128
      #define FLT_MAX_10_EXP 38
      #define DBL_MANT_DIG 53
      #define DBL_DIG 15
      #define DBL_MAX_EXP 1024
      #define DBL_MAX_10_EXP 308
      #define LDBL_MANT_DIG __LDBL_MANT_DIG__
      """;
  private static final String ISO646 =
      """
      #define and &&
      #define or ||
      #define not !
      #define not_eq !=
      #define bitand &
      #define bitor |
      #define xor ^
      #define compl ~
      """;
  private static final String WINDEF =
      """
      #define MAX_PATH 260
      #define ANYSIZE_ARRAY 1
      #define FAR
      #define NEAR
      #define WINAPI
      #define CALLBACK
      #define CONST const
      #define VOID void
      """;
  private static final String ENDIAN =
      """
      #define __LITTLE_ENDIAN 1234
      #define __BIG_ENDIAN 4321
      #define __BYTE_ORDER __BYTE_ORDER__
      #define LITTLE_ENDIAN 1234
      #define BIG_ENDIAN 4321
      #define BYTE_ORDER __BYTE_ORDER__
      """;

  /** Whether a header is so well known that its absence casts no doubt on a user's own names. */
  static boolean isStandard(String name, Abi abi) {
    return STANDARD.matcher(name).matches()
        || (abi.windows() ? WINDOWS : POSIX).matcher(name).matches();
  }

  /** The little that is known of a standard header that was not found. */
  static String standIn(String name, Predefined predefined) {
    if (WINDOWS.matcher(name).matches()) {
      return name.matches("(?i).*win.*") ? WINDEF : "";
    }
    return predefined.abi().windows() ? "" : "#define __BEGIN_DECLS\n#define __END_DECLS";
  }

  /** Null if there is no such header. */
  @Nullable String text(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.matches("pshpack(1|2|4|8|16)\\.h")) {
      return "#pragma pack(push, " + lower.replaceAll("\\D", "") + ")";
    }
    String order = predefined.bigEndian() ? "BIG" : "LITTLE";
    return switch (lower) {
      case "poppack.h" -> "#pragma pack(pop)";
      case "stddef.h" -> STDDEF;
      case "stdbool.h" -> STDBOOL;
      case "stdarg.h" -> "#define __GNUC_VA_LIST";
      case "stdatomic.h" -> "";
      case "stdalign.h" -> "#define alignas _Alignas\n#define alignof _Alignof";
      case "stdnoreturn.h" -> "#define noreturn _Noreturn";
      case "float.h" -> FLOAT;
      case "iso646.h" -> ISO646;
      case "limits.h" -> limits();
      case "stdint.h", "inttypes.h" -> system ? null : stdint();
      case "endian.h" -> system ? null : ENDIAN;
      // The system's versions of these two state the order of x86, whatever --endian says.
      case "bits/endianness.h" -> system ? "#define __BYTE_ORDER __" + order + "_ENDIAN" : null;
      case "asm/byteorder.h" ->
          system
              ? "#include <linux/byteorder/" + order.toLowerCase(Locale.ROOT) + "_endian.h>"
              : "#define __%s_ENDIAN __BYTE_ORDER__\n#define __%1$s_ENDIAN_BITFIELD"
                  .formatted(order);
      // A 64-bit system often lacks this list of the functions that its 32-bit library omits.
      case "gnu/stubs-32.h" -> "";
      default -> null;
    };
  }

  /** The macros that the real header may define and {@link #text} lacks, as an expression. */
  String omitted(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return "(?i:_\\w*"
        + lower.replaceAll(".*/|\\.h", "")
        + "_H_*)|"
        + switch (lower) {
          case "stddef.h" -> "(?i)_\\w*(ptrdiff|size_?t|t_size|wchar|max_align_t)\\w*";
          case "stdarg.h" -> "_*(va|VA)_\\w+";
          case "stdatomic.h" -> "(ATOMIC|atomic)_\\w+|kill_dependency";
          case "stdalign.h" -> "__align(as|of)_is_defined";
          case "float.h" -> "_?(FLT|L?DBL|DEC)(\\d+X?|IMAL)?_\\w+";
          case "iso646.h" -> "(and|x?or)_eq";
          case "limits.h" -> system ? "U?LONG_LONG_M(AX|IN)" : LIMITS;
          case "stdint.h", "inttypes.h" -> "(PRI|SCN)[diouxX]\\w+|__WORDSIZE|" + LIMITS;
          case "endian.h" -> "_*PDP_ENDIAN|__FLOAT_WORD_ORDER|hto[bl]e\\d+|[bl]e\\d+toh";
          case "asm/byteorder.h" -> "__\\w*(cpu_to|to_cpu)\\w*";
          default -> "";
        };
  }

  private String limits() {
    String library =
        predefined.abi().windows() ? "" : "#define PATH_MAX 4096\n#define NAME_MAX 255\n";
    return (system ? "#define _GCC_LIMITS_H_\n#include_next <limits.h>\n" : library)
        + predefined.limits(false);
  }

  private String stdint() {
    return predefined.limits(true)
        + Stream.of("8", "16", "32", "64", "MAX")
            .map(
                "#define INT%s_C(c) __INT%1$s_C(c)\n#define UINT%1$s_C(c) __UINT%1$s_C(c)\n"
                    ::formatted)
            .collect(Collectors.joining());
  }
}
