package dev.bytemill.kernel.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.CsvSyntax;
import dev.bytemill.format.table.FormulaGuard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits one row of CSV into its values, for one thread. An empty value without quotes is null. */
final class CsvValues {
  private final CsvSyntax syntax;
  private final boolean spaces;
  private final boolean verbatim;
  private final boolean decimalComma;
  private final List<@Nullable String> values = new ArrayList<>();
  private boolean mixed;

  /** A decimal comma matters only without a header, where it must not separate two values. */
  CsvValues(char separator, boolean verbatim, boolean decimalComma) {
    this.syntax = new CsvSyntax(separator);
    this.spaces = separator == Dialect.SPACES;
    this.verbatim = verbatim;
    this.decimalComma = decimalComma;
  }

  /** The list is reused for the next row. */
  List<@Nullable String> split(byte[] bytes, int from, int to) {
    values.clear();
    if (spaces) {
      splitAtSpacesToo(bytes, skipSpaces(bytes, from, to), to, false);
      return values;
    }
    for (int at = from; at <= to; ) {
      int end = syntax.valueEnd(bytes, at, to);
      add(bytes, at, end);
      at = end + 1;
    }
    return values;
  }

  /** Whether commas separated some values of the last row, and white space alone others. */
  boolean wasMixed() {
    return mixed;
  }

  /**
   * A row that has both quotes and commas is plain CSV, in which a value may hold spaces.
   *
   * @param plain whether the row is already known to be one
   */
  private void splitAtSpacesToo(byte[] bytes, int from, int to, boolean plain) {
    boolean quotes = false;
    boolean commas = false;
    boolean blanks = false;
    for (int at = from; ; ) {
      boolean quoted = at < to && bytes[at] == '"';
      int end = syntax.valueEnd(bytes, at, to);
      int next = skipSpaces(bytes, end, to);
      while (!quoted && next < to && goesOn(bytes, at, end, next, to, plain)) {
        end = syntax.valueEnd(bytes, next == end ? next + 1 : next, to);
        next = skipSpaces(bytes, end, to);
      }
      add(bytes, at, end);
      quotes |= quoted;
      if (next == to) {
        break;
      }
      boolean comma = bytes[next] == ',';
      commas |= comma;
      blanks |= !comma;
      at = comma ? skipSpaces(bytes, next + 1, to) : next;
    }
    mixed = commas && blanks;
    if (mixed && quotes && !plain) {
      values.clear();
      splitAtSpacesToo(bytes, from, to, true);
    }
  }

  /** Whether what follows a value without quotes, from {@code next} on, is still a part of it. */
  private boolean goesOn(byte[] bytes, int at, int end, int next, int to, boolean plain) {
    return bytes[next] == ','
        ? decimalComma
            && next == end
            && end > at
            && end + 1 < to
            && Character.isDigit(bytes[end - 1])
            && Character.isDigit(bytes[end + 1])
        : plain;
  }

  /** The first index from one on that holds no space or tab, or {@code to}. */
  static int skipSpaces(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    return at;
  }

  private void add(byte[] bytes, int from, int to) {
    int first = skipSpaces(bytes, from, to);
    if (from == to) {
      values.add(null);
    } else if (first == to || bytes[first] != '"') {
      values.add(text(bytes, from, to));
    } else if (first > from) {
      throw wrong("it has white space before its opening quote; remove that");
    } else {
      int close = CsvSyntax.closingQuote(bytes, from, to);
      if (skipSpaces(bytes, close + 1, to) < to) {
        throw wrong("it has text after its closing quote; double the quotes inside it");
      }
      values.add(text(bytes, from + 1, close).replace("\"\"", "\""));
    }
  }

  private String text(byte[] bytes, int from, int to) {
    try {
      return utf8(bytes, !verbatim && FormulaGuard.isOn(bytes, from, to) ? from + 1 : from, to);
    } catch (Failure e) {
      throw wrong(String.valueOf(e.getMessage()));
    }
  }

  /** Decodes text, and refuses what is not UTF-8. */
  static String utf8(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf(0xFFFD) >= 0) {
      byte[] again = text.getBytes(UTF_8);
      if (!Arrays.equals(again, 0, again.length, bytes, from, to)) {
        throw Failure.data(
            "it is not UTF-8; name the file's encoding, such as --from-charset windows-1252");
      }
    }
    return text;
  }

  private Failure wrong(String problem) {
    return Failure.data("column " + (values.size() + 1) + ": " + problem);
  }
}
