package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.stream.IntStream;

/**
 * A number as COBOL prints it, such as {@code ZZ,ZZ9.99CR}.
 *
 * @param picture with its repetitions written out, with C for CR and D for DB, and with a period
 *     for the decimal point
 * @param blankWhenZero whether spaces alone are zero even if the picture has a 9
 * @param decimalComma whether the data has a comma where the picture has a period, and the reverse
 */
public record EditedType(
    String picture, String charset, boolean blankWhenZero, boolean decimalComma)
    implements ValueType {
  private static final String NOT_STORED = "SVP";

  /** Exchanges periods and commas. */
  public static String swapMarks(String text) {
    char[] swapped = text.toCharArray();
    for (int i = 0; i < swapped.length; i++) {
      swapped[i] = swapped[i] == '.' ? ',' : swapped[i] == ',' ? '.' : swapped[i];
    }
    return new String(swapped);
  }

  /** Turns text in the picture's notation into that of the data, or the reverse. */
  public String localized(String text) {
    return decimalComma ? swapMarks(text) : text;
  }

  @Override
  public int size() {
    return picture
            .chars()
            .map(c -> NOT_STORED.indexOf(c) >= 0 ? 0 : c == 'C' || c == 'D' ? 2 : 1)
            .sum()
        * Charsets.unit(Charset.forName(charset));
  }

  @Override
  public boolean hasDigits() {
    return true;
  }

  /** A sign or a currency sign that is repeated floats, and all but the first may hold a digit. */
  public boolean isDigit(int index) {
    char symbol = picture.charAt(index);
    return "9Z*".indexOf(symbol) >= 0
        || ("+-$".indexOf(symbol) >= 0 && picture.indexOf(symbol) < index);
  }

  private int digitsFrom(int index) {
    return (int) IntStream.range(index, picture.length()).filter(this::isDigit).count();
  }

  public int scale() {
    int point = Math.max(picture.indexOf('.'), picture.indexOf('V'));
    return point < 0 ? 0 : digitsFrom(point);
  }

  @Override
  public Column column(String name) {
    return Column.decimal(name, digitsFrom(0), scale());
  }

  @Override
  public Decoder decoder() {
    Charset encoding = Charset.forName(charset);
    int size = size();
    int scale = scale();
    boolean[] holdsDigit = new boolean[picture.length()];
    IntStream.range(0, holdsDigit.length).forEach(i -> holdsDigit[i] = isDigit(i));
    boolean blankIsZero = blankWhenZero || picture.indexOf('9') < 0;
    int characters = size / Charsets.unit(encoding);
    Digits digits = new Digits();
    return (bytes, at, sink) -> {
      String text = localized(new String(bytes, at, size, encoding));
      digits.clear();
      int sign =
          text.length() != characters
              ? 0
              : blankIsZero && text.replace(" ", "").isEmpty() ? 1 : read(text, holdsDigit, digits);
      if (sign != 0) {
        digits.put(sign < 0, scale, sink);
      }
      return sign != 0;
    };
  }

  /**
   * Gathers the digits, and returns 1 or -1 for the sign, or 0 if the text does not fit the
   * picture. A number has at most one sign, and only zero may lack digits after the point.
   */
  private int read(String text, boolean[] holdsDigit, Digits digits) {
    int signs = 0;
    boolean negative = false;
    boolean started = false;
    boolean inFraction = false;
    boolean lacksDigit = false;
    for (int i = 0, at = 0; i < holdsDigit.length; i++) {
      char symbol = picture.charAt(i);
      inFraction |= symbol == '.' || symbol == 'V';
      if (NOT_STORED.indexOf(symbol) >= 0) {
        continue;
      }
      char c = text.charAt(at++);
      int digit =
          c >= '0' && c <= '9'
              ? c - '0'
              : picture.charAt(0) == 'S' && at == text.length() ? ZonedType.punched(c) : -1;
      boolean minus = c == '-' || digit >= 10;
      if (symbol == 'C' || symbol == 'D') {
        String mark = text.substring(at - 1, ++at);
        minus = mark.equals(symbol == 'C' ? "CR" : "DB");
        if (!minus && !mark.equals("  ") && (started || !mark.equals("**"))) {
          return 0;
        }
      } else if (holdsDigit[i] && digit >= 0) {
        digits.add(10, digit % 10);
        started = true;
      } else if (symbol == '9' || (holdsDigit[i] && started) || !isAllowed(symbol, c, started)) {
        return 0;
      } else {
        lacksDigit |= holdsDigit[i] && inFraction;
      }
      signs += minus || c == '+' ? 1 : 0;
      negative |= minus;
    }
    return signs > 1 || (lacksDigit && started) ? 0 : negative ? -1 : 1;
  }

  /**
   * Whether a character that is no digit may stand for a symbol. Before the first digit, anything
   * but the point may be suppressed, and a floating sign may take the place of an insertion.
   */
  private boolean isAllowed(char symbol, char c, boolean started) {
    boolean forSign = symbol == '+' || symbol == '-';
    boolean insertion = ",B0/".indexOf(symbol) >= 0;
    boolean suppressed = !started && symbol != '.';
    if (c == '+' || c == '-') {
      return forSign || (suppressed && insertion && picture.matches(".*([-+]).*\\1.*"));
    } else if (c == ' ' || c == '*') {
      return c == ' '
          ? suppressed || forSign || symbol == 'B'
          : suppressed && picture.contains("*");
    } else if (Character.getType(c) == Character.CURRENCY_SYMBOL) {
      return symbol == '$' || (suppressed && insertion && picture.matches(".*[$].*[$].*"));
    }
    return c == symbol && c != 'Z' && c != 'B';
  }

  @Override
  public String toString() {
    return "edited("
        + localized(picture).replace("D", "DB").replace("C", "CR")
        + ","
        + charset
        + ")"
        + (decimalComma ? " decimal comma" : "")
        + (blankWhenZero ? " blank when zero" : "");
  }
}
