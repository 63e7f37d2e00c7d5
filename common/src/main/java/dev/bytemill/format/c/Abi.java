package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import java.util.Locale;
import java.util.Map;

/** The sizes and alignments of a compiler and a machine. */
public enum Abi {
  X86_64(8, 8, 8, 16),
  I386(4, 4, 4, 12),
  WIN64(4, 8, 8, 8),
  WIN32(4, 4, 8, 8);

  final int longSize;
  final int pointerSize;

  /** The alignment of {@code long long} and {@code double} in a struct. */
  final int wideAlignment;

  final int longDoubleSize;

  Abi(int longSize, int pointerSize, int wideAlignment, int longDoubleSize) {
    this.longSize = longSize;
    this.pointerSize = pointerSize;
    this.wideAlignment = wideAlignment;
    this.longDoubleSize = longDoubleSize;
  }

  public static Abi parse(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "x8664", "amd64", "sysv", "lp64" -> X86_64;
      case "i386", "i686", "x86", "ilp32" -> I386;
      case "win64", "windows", "windows64", "windowsx64", "msvc", "llp64" -> WIN64;
      case "win32", "windows32" -> WIN32;
      default ->
          throw Failure.usage(
              "'" + name + "' is not an ABI; choose from x86-64, i386, win64 and win32");
    };
  }

  boolean windows() {
    return this == WIN64 || this == WIN32;
  }

  /** What the compiler and the standard headers define, as C source. */
  String prelude() {
    StringBuilder text =
        new StringBuilder(
            switch (this) {
              case X86_64 -> "#define __x86_64__ 1\n#define __LP64__ 1\n";
              case I386 -> "#define __i386__ 1\n";
              case WIN64 -> "#define _WIN64 1\n";
              case WIN32 -> "";
            });
    text.append(
        windows()
            ? "#define _WIN32 1\n#define _MSC_VER 1900\ntypedef unsigned short wchar_t;\n"
            : "#define __GNUC__ 12\n#define __linux__ 1\ntypedef int wchar_t;\n");
    Map.of(8, "char", 16, "short", 32, "int", 64, "long long")
        .forEach(
            (bits, type) ->
                text.append(
                    "typedef signed %2$s int%1$d_t, int_least%1$d_t, __s%1$d, s%1$d, __int%1$d; typedef unsigned %2$s uint%1$d_t, uint_least%1$d_t, u_int%1$d_t, __u%1$d, u%1$d;\n"
                        .formatted(bits, type)));
    return text
        + """
        typedef int%1$d_t intptr_t, ptrdiff_t, ssize_t, time_t, off_t; typedef uint%1$d_t uintptr_t, size_t;
        typedef _Bool bool; typedef uint16_t char16_t, WORD; typedef uint32_t char32_t, DWORD;
        typedef uint8_t BYTE; typedef int32_t LONG;
        #define __packed __attribute__((packed))
        """
            .formatted(Byte.SIZE * pointerSize);
  }
}
