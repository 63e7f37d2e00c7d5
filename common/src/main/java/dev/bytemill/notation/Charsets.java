package dev.bytemill.notation;

import dev.bytemill.failure.Failure;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** Character sets by the names that people use. */
public final class Charsets {
  private Charsets() {}

  public static Charset parse(String name) {
    String known =
        name.strip()
            .replaceFirst("(?i)^utf[-_]?(8|16|32)[-_]?([lb]e)?$", "UTF-$1$2")
            .replaceFirst("(?i)^latin-1$", "latin1")
            .replaceFirst("(?i)^ebcdic$", "IBM037");
    try {
      return Charset.forName(known);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(
          "'"
              + name
              + "' is not a known encoding; try UTF-8, UTF-16LE, UTF-16BE, ISO-8859-1, windows-1252"
              + " or IBM037");
    }
  }

  /** The same list, in which UTF-16 and UTF-32 without a byte order have become both orders. */
  public static List<Charset> withByteOrders(List<Charset> charsets) {
    List<Charset> all = new ArrayList<>();
    for (Charset charset : charsets) {
      if (charset.name().equals("UTF-16") || charset.name().equals("UTF-32")) {
        all.add(Charset.forName(charset.name() + "LE"));
        all.add(Charset.forName(charset.name() + "BE"));
      } else {
        all.add(charset);
      }
    }
    return all;
  }

  public static boolean isEbcdic(Charset charset) {
    return new String(new byte[] {(byte) 0xF0, 0x40}, charset).equals("0 ");
  }

  /** Whether every character takes one byte. */
  public static boolean isSingleByte(Charset charset) {
    return charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
  }

  /** The bytes of the smallest piece of a character: 2 in UTF-16, 4 in UTF-32, otherwise 1. */
  public static int unit(Charset charset) {
    return charset.name().contains("UTF-16") ? 2 : charset.name().contains("UTF-32") ? 4 : 1;
  }

  /** For each byte of a single-byte character set, its character, or -1 if it has none. */
  public static int[] table(Charset charset) {
    int[] table = new int[256];
    for (int b = 0; b < table.length; b++) {
      char c = new String(new byte[] {(byte) b}, charset).charAt(0);
      table[b] = c == 0xFFFD ? -1 : c;
    }
    return table;
  }

  /** Encodes text, refusing characters that the character set lacks. */
  public static byte[] encode(String text, Charset charset) {
    if (!charset.canEncode() || !charset.newEncoder().canEncode(text)) {
      throw Failure.usage(
          "'" + text + "' cannot be written in " + charset + "; choose another encoding");
    }
    return text.getBytes(charset);
  }
}
