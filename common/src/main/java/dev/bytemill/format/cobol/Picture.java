package dev.bytemill.format.cobol;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.EditedType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.ScaledType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.ZonedType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The symbols of a PICTURE clause, and what they say about a value. */
final class Picture {
  private static final Pattern SYMBOL =
      Pattern.compile("(CR|DB|[9XANGSVPZB0/,.*+$E-])(?:\\((\\d{1,9})\\))?");

  /** A number's picture is shorter; a text's is only counted. */
  private static final int MAX_WRITTEN_OUT = 200;

  private final String text;
  private final boolean decimalComma;

  /** With repetitions written out, C for CR, D for DB, and a period for the decimal point. */
  private final String symbols;

  private long positions;

  Picture(String text, boolean decimalComma) {
    this.text = text;
    this.decimalComma = decimalComma;
    StringBuilder written = new StringBuilder();
    Matcher symbol = SYMBOL.matcher(text);
    for (int at = 0; at < text.length(); at = symbol.end()) {
      int times =
          !symbol.region(at, text.length()).lookingAt()
              ? 0
              : symbol.group(2) == null ? 1 : Integer.parseInt(symbol.group(2));
      if (times == 0) {
        throw expected("a picture such as X(5) or S9(7)V99");
      }
      positions = Layout.checkLength(positions + times);
      written.append(symbol.group(1).substring(0, 1).repeat(Math.min(times, MAX_WRITTEN_OUT)));
    }
    this.symbols = decimalComma ? EditedType.swapMarks(written.toString()) : written.toString();
  }

  private Failure expected(String what) {
    return Failure.usage(
        "expected " + what + ", not '" + text.substring(0, Math.min(40, text.length())) + "'");
  }

  boolean has(char symbol) {
    return symbols.indexOf(symbol) >= 0;
  }

  boolean matches(String form) {
    return symbols.matches(form);
  }

  /** An external float counts as text. */
  boolean isText() {
    return matches(".*[XANGE].*");
  }

  boolean isPlainNumber() {
    return matches("S?(V?P*9+|9+V9*|9+P+V?)");
  }

  /** The length of a text. */
  long characters() {
    if (matches("[-+]?9*V9*E[-+]9+")) {
      return positions - 1;
    } else if (matches(".*[SVPCD].*") || (has('N') && matches(".*[XA9].*"))) {
      throw expected("a picture of one kind: text, national text or a number");
    }
    return positions;
  }

  /** How many digits a plain number stores. */
  int digits() {
    return symbols.length() - symbols.replace("9", "").length();
  }

  /** How many digits are implied by P. */
  int zeros() {
    return symbols.length() - symbols.replace("P", "").length();
  }

  private boolean isScaledFraction() {
    return matches("S?V?P+9+");
  }

  /** The decimal places of a plain number. */
  int scale() {
    return isScaledFraction()
        ? zeros() + digits()
        : has('V') ? symbols.length() - symbols.indexOf('V') - 1 : 0;
  }

  /** A stored number, with the zeros that P puts after it. */
  ValueType scaled(ValueType stored) {
    return zeros() > 0 && !isScaledFraction() ? new ScaledType(stored, zeros()) : stored;
  }

  /**
   * Whether the mark that groups digits stands where a decimal point would: after the point, or
   * alone and before a group that has not three digits.
   */
  boolean suggestsOtherPoint() {
    return !isText()
        && (matches("[^.]*\\.[^.]*,.*")
            || (matches("[^,.V]*,[^,.V]*")
                && !matches(
                    ".*,([9Z*]{3}([^9Z*].*)?|[-+$]{2}[-+$9][^9]*|[-+$]99[^9]*|[^9Z*+$-]*)")));
  }

  EditedType edited(ZonedType.Sign sign, String charset, boolean blankWhenZero) {
    String signed =
        !symbols.startsWith("S")
            ? symbols
            : sign == ZonedType.Sign.LEADING_SEPARATE
                ? "+" + symbols.substring(1)
                : sign == ZonedType.Sign.TRAILING_SEPARATE ? symbols.substring(1) + "+" : symbols;
    EditedType type = new EditedType(signed, charset, blankWhenZero, decimalComma);
    if (signed.length() >= MAX_WRITTEN_OUT) {
      throw expected("a number's picture of fewer than " + MAX_WRITTEN_OUT + " symbols");
    } else if (signed.indexOf('.') != signed.lastIndexOf('.')) {
      throw expected(
          "at most one decimal point (check --decimal-point "
              + (decimalComma ? "point" : "comma")
              + ")");
    } else if (signed.matches(".*[9Z*].*[-+CD].*[9Z*].*")) {
      throw expected("a sign only before or after the digits (for text, write PIC X)");
    } else if (type.column("").precision() == 0
        || !signed.matches("S?[^SV.P]*([V.][^SV.P]*|P+[^SV.P9Z*]*V?)?")) {
      throw expected(
          "a number's picture, with digits, S only in front, at most one point, and P only at the"
              + " end");
    }
    return type;
  }
}
