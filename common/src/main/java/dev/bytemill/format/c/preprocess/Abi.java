package dev.bytemill.format.c.preprocess;

import dev.bytemill.failure.Failure;
import java.util.Locale;

/** The sizes and alignments of a compiler and a machine. */
public enum Abi {
  X86_64(8, 8, 8, 16),
  I386(4, 4, 4, 12),
  WIN64(4, 8, 8, 8),
  WIN32(4, 4, 8, 8);

  public final int longSize;
  public final int pointerSize;

  /** The alignment of {@code long long} and {@code double} in a struct. */
  public final int wideAlignment;

  public final int longDoubleSize;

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

  public boolean windows() {
    return this == WIN64 || this == WIN32;
  }
}
