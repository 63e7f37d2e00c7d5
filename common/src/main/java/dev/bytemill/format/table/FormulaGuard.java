package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.simd.ScalarLoops;
import java.util.regex.Pattern;

/**
 * The apostrophe that keeps a spreadsheet from running a text of CSV. A formula that already has
 * apostrophes in front gets one more, so that taking one off always gives the text back.
 */
public final class FormulaGuard {
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("\\s*+[-+](?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?\\s*+|-");

  private FormulaGuard() {}

  /** Spreadsheets run what starts with one of four signs, even after white space. */
  static boolean isNeeded(byte[] utf8, int offset, int end) {
    int start = offset;
    while (start < end && utf8[start] == '\'') {
      start++;
    }
    int at = start;
    while (at < end && ScalarLoops.isSpace(utf8[at])) {
      at++;
    }
    if (at == end) {
      return false;
    }
    byte first = utf8[at];
    return first == '='
        || first == '@'
        || ((first == '+' || first == '-')
            && !PLAIN_NUMBER.matcher(new String(utf8, start, end - start, ISO_8859_1)).matches());
  }

  /** Whether a text starts with the guard. */
  public static boolean isOn(byte[] utf8, int offset, int end) {
    return offset < end && utf8[offset] == '\'' && isNeeded(utf8, offset, end);
  }
}
