package dev.bytemill.kernel.search.pattern;

import dev.bytemill.failure.Failure;
import java.io.ByteArrayOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hex as people paste it, with {@code ?} for any nibble and {@code [N]} to skip N bytes. */
public final class HexSyntax {
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s\\h,:;{}]+|\\[([^\\]]*)\\]|(?:0[xX]|\\\\[xX])?((?:(?!0[xX])[0-9a-fA-F?])++)|(?<=[0-9a-fA-F?])-");

  private HexSyntax() {}

  /** A pattern of one length. */
  public static BytePattern pattern(String label, String text) {
    checkBraces(text);
    return pattern(label, text, 0, text.length());
  }

  /** Braces may enclose all, or each row of a C array. After a byte, they were meant as a count. */
  static void checkBraces(String text) {
    int depth = 0;
    char before = ',';
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (depth < 0 || (c == '{' && ",{};".indexOf(before) < 0)) {
        throw wrong(
            text,
            "the "
                + c
                + " at column "
                + (at + 1)
                + " does not enclose the pattern; hex has no repeats, so write each byte, or use"
                + " -e");
      }
      before = c <= ' ' || Character.isSpaceChar(c) ? before : c;
    }
    if (depth > 0) {
      throw wrong(text, "its { is never closed; add }");
    }
  }

  /** The same for a part of a text; errors give columns of the whole. */
  static BytePattern pattern(String label, String text, int from, int to) {
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    ByteArrayOutputStream mask = new ByteArrayOutputStream();
    Matcher token = TOKEN.matcher(text).useTransparentBounds(true);
    for (int at = from; at < to; at = token.end()) {
      if (!token.region(at, to).lookingAt()) {
        throw notHex(text, at);
      }
      if (token.group(1) != null) {
        byte[] gap = new byte[gap(text, token.group(1).strip(), value.size())];
        value.writeBytes(gap);
        mask.writeBytes(gap);
      } else if (token.group(2) != null) {
        String digits = token.group(2);
        if (digits.length() % 2 != 0) {
          int end = token.end();
          if (end < to && !token.region(end, to).lookingAt()) {
            throw notHex(text, end);
          }
          throw wrong(
              text,
              "an odd number of hex digits at column " + (at + 1) + "; write two for each byte");
        }
        for (int i = 0; i < digits.length(); i += 2) {
          int high = Character.digit(digits.charAt(i), 16);
          int low = Character.digit(digits.charAt(i + 1), 16);
          value.write(Math.max(high, 0) << 4 | Math.max(low, 0));
          mask.write((high < 0 ? 0 : 0xF0) | (low < 0 ? 0 : 0x0F));
        }
      }
    }
    return BytePattern.masked(label, value.toByteArray(), mask.toByteArray());
  }

  /** Hex without wildcards, which may be empty. */
  public static byte[] bytes(String text) {
    if (text.isBlank()) {
      return new byte[0];
    }
    BytePattern pattern = pattern(text, text);
    if (!pattern.isLiteral()) {
      throw wrong(text, "wildcards have no meaning here; give every digit");
    }
    return pattern.value();
  }

  private static int gap(String text, String count, int before) {
    if (!count.matches("\\d{1,9}")) {
      throw wrong(
          text, "[" + count + "] is not a fixed gap such as [30]; only search takes a range");
    }
    int gap = Integer.parseInt(count);
    if (gap + before > BytePattern.MAX_LENGTH) {
      throw wrong(text, "it spans more than " + BytePattern.MAX_LENGTH + " bytes, the limit");
    }
    return gap;
  }

  private static Failure notHex(String text, int at) {
    return wrong(
        text,
        "'"
            + Character.toString(text.codePointAt(at))
            + "' at column "
            + (at + 1)
            + " is not a hex digit; for text, use -t, or double quotes in a pattern file");
  }

  static Failure wrong(String text, String problem) {
    return Failure.usage(
        "hex '" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "': " + problem);
  }
}
