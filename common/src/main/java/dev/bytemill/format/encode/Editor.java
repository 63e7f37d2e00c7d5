package dev.bytemill.format.encode;

import dev.bytemill.format.layout.EditedType;
import java.math.BigInteger;
import java.util.stream.IntStream;

/** Prints a number by an edited picture, as COBOL's MOVE does. */
final class Editor {
  private Editor() {}

  /** An ASCII digit with a sign over it, as in converted EBCDIC. */
  static char punched(int digit, boolean negative) {
    return (negative ? "}JKLMNOPQR" : "{ABCDEFGHI").charAt(digit);
  }

  static String edit(EditedType type, BigInteger number) {
    String picture = type.picture();
    boolean negative = number.signum() < 0;
    String digits =
        NumberEncoders.digits(number, type.column("").precision(), picture.matches(".*[-+CDS].*"));
    char fill = picture.contains("*") ? '*' : ' ';
    char floating =
        (char)
            IntStream.range(0, picture.length())
                .filter(type::isDigit)
                .map(picture::charAt)
                .filter(c -> "+-$".indexOf(c) >= 0)
                .findFirst()
                .orElse(0);
    StringBuilder out = new StringBuilder();
    boolean suppressing = false;
    boolean started = false;
    for (int i = 0, next = 0; i < picture.length(); i++) {
      char symbol = picture.charAt(i);
      char digit = type.isDigit(i) ? digits.charAt(next++) : '0';
      if (!started && (digit != '0' || "9.V".indexOf(symbol) >= 0)) {
        started = true;
        if (suppressing && floating != 0) {
          out.setCharAt(out.length() - 1, shown(floating, negative));
        }
      }
      if (type.isDigit(i) || symbol == floating) {
        suppressing |= !started;
        out.append(started ? digit : fill);
      } else if (symbol == 'C' || symbol == 'D') {
        out.append(!negative ? "  " : symbol == 'C' ? "CR" : "DB");
      } else if ("SVP".indexOf(symbol) < 0) {
        out.append(
            suppressing && !started && ",B0/".indexOf(symbol) >= 0
                ? fill
                : shown(symbol, negative));
      }
    }
    if (picture.startsWith("S")) {
      out.setCharAt(out.length() - 1, punched(digits.charAt(digits.length() - 1) - '0', negative));
    }
    boolean blank = number.signum() == 0 && (type.blankWhenZero() || !picture.contains("9"));
    return blank
        ? out.toString().replaceAll(fill == '*' ? "[^.]" : ".", String.valueOf(fill))
        : out.toString();
  }

  private static char shown(char symbol, boolean negative) {
    return switch (symbol) {
      case '+' -> negative ? '-' : '+';
      case '-' -> negative ? '-' : ' ';
      case 'B' -> ' ';
      default -> symbol;
    };
  }
}
