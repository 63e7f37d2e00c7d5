package dev.bytemill.format.encode;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.bytemill.failure.Failure;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people and spreadsheets write them, without ever guessing. */
public enum Numbers {
  /** A comma is a decimal mark unless it could group thousands. */
  AUTO,
  /**
   * The same, where semicolons between the values suggest that a point could group thousands too.
   */
  AUTO_EITHER,
  POINT,
  COMMA;

  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([.,' \\u00a0\\u202f])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d*)?");
  private static final int MAX_LENGTH = 1100;

  /** The text in Java's own form. */
  String plain(String text) {
    if ((this == AUTO || this == POINT) && isSimple(text)) {
      return text;
    }
    String number = text.length() > MAX_LENGTH ? "" : text.strip().replace('\u2212', '-');
    if (AMBIGUOUS.matcher(number).matches()
        && (this == AUTO_EITHER || (this == AUTO && number.contains(",")))) {
      throw Failure.data(
          "its mark may be decimal or group thousands; add --decimal comma or --decimal point");
    }
    Matcher grouped = GROUPED.matcher(number);
    String mark =
        this == COMMA ? "," : this == POINT || AMBIGUOUS.matcher(number).matches() ? "." : "";
    number =
        grouped.matches() && !grouped.group(1).equals(mark)
            ? number.replace(grouped.group(1), "")
            : number;
    boolean otherMark =
        number.contains(this == COMMA ? "." : ",") && (this == COMMA || this == POINT);
    number = number.replace(',', '.');
    if (otherMark || !PLAIN.matcher(number).matches()) {
      throw Failure.data("it is not a number; correct it");
    }
    return number;
  }

  /** Whether it is digits with at most one point, perhaps after a minus. */
  private static boolean isSimple(String text) {
    int points = 0;
    int first = text.startsWith("-") ? 1 : 0;
    for (int i = first; i < text.length(); i++) {
      char c = text.charAt(i);
      points += c == '.' ? 1 : c < '0' || c > '9' ? 2 : 0;
    }
    return points < 2 && text.length() > first + points && text.length() <= MAX_LENGTH;
  }

  /** A number, or its text, times ten to a power. The product must be whole. */
  BigInteger unscaled(Object value, int scale) {
    String text = value instanceof String typed ? plain(typed) : POINT.plain(value.toString());
    BigDecimal number = new BigDecimal(text).movePointRight(scale);
    try {
      return number.toBigIntegerExact();
    } catch (ArithmeticException e) {
      throw Failure.data(
          scale < 0
              ? "it must end in " + -scale + " zeros; correct it"
              : "it has more than " + scale + " decimal places; round it first");
    }
  }

  /** The nearest float or double. One that is too large or too small to be near is refused. */
  double floating(Object value, boolean single) {
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return single ? inRange((float) number, Double.isFinite(number) && number != 0) : number;
    }
    String text = value.toString();
    char last = text.charAt(text.length() - 1);
    if (last > '9' && text.matches("(?i)[-+]?(nan|inf(inity)?)")) {
      return text.matches("(?i).*nan")
          ? Double.NaN
          : text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    text = (value instanceof String ? this : POINT).plain(text);
    double number =
        single ? NumberInput.parseFloat(text, true) : NumberInput.parseDouble(text, true);
    return inRange(number, number != 0 || new BigDecimal(text).signum() != 0);
  }

  static double inRange(double number, boolean finiteAndNotZero) {
    if (finiteAndNotZero && (number == 0 || Double.isInfinite(number))) {
      throw Failure.data("it is out of the type's range; correct it, or use a wider type");
    }
    return number;
  }
}
