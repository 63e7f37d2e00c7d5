package dev.bytemill.format.c;

import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.Tokens;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Evaluates C's integer constant expressions. */
final class Expression {
  private static final List<List<String>> OPERATORS =
      Stream.of("||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %")
          .map(level -> List.of(level.split(" ", -1)))
          .toList();
  private static final Pattern NUMBER =
      Pattern.compile("(?i)(0x[0-9a-f]{1,16}|0b[01]{1,64}|0[0-7]{0,21}|[1-9]\\d{0,18})[ul]*");

  private final Tokens in;
  private final LongSupplier named;
  private int depth;

  /** {@code named} takes a name or a {@code sizeof} from the tokens, and gives its value. */
  Expression(Tokens in, LongSupplier named) {
    this.in = in;
    this.named = named;
  }

  long value() {
    long value = binary(0);
    if (!in.accept("?")) {
      return value;
    }
    long yes = nested(this::value);
    in.expect(":");
    long no = nested(this::value);
    return value != 0 ? yes : no;
  }

  private long nested(LongSupplier part) {
    if (++depth > Layout.MAX_DEPTH) {
      throw in.expected("a simpler expression");
    }
    long value = part.getAsLong();
    depth--;
    return value;
  }

  private long binary(int level) {
    if (level == OPERATORS.size()) {
      return nested(this::unary);
    }
    long value = binary(level + 1);
    while (OPERATORS.get(level).contains(in.text())) {
      Tokens.Token operator = in.take();
      value = apply(operator, value, binary(level + 1));
    }
    return value;
  }

  private static long apply(Tokens.Token operator, long a, long b) {
    if (b == 0 && "/%".contains(operator.text())) {
      throw operator.wrong("it divides by zero");
    }
    return switch (operator.text()) {
      case "|" -> a | b;
      case "^" -> a ^ b;
      case "&" -> a & b;
      case "<<" -> a << b;
      case ">>" -> a >> b;
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "%" -> a % b;
      case "||" -> a != 0 || b != 0 ? 1 : 0;
      case "&&" -> a != 0 && b != 0 ? 1 : 0;
      case "!=" -> a != b ? 1 : 0;
      default -> operator.text().contains(a < b ? "<" : a > b ? ">" : "=") ? 1 : 0;
    };
  }

  private long unary() {
    String word = in.text();
    Matcher number = NUMBER.matcher(word);
    if (in.accept("-", "+", "~", "!")) {
      long value = nested(this::unary);
      return word.equals("-")
          ? -value
          : word.equals("~") ? ~value : word.equals("+") ? value : value == 0 ? 1 : 0;
    } else if (in.accept("(")) {
      long value = value();
      in.expect(")");
      return value;
    } else if (word.matches("'[^\\\\]'")) {
      return in.take().text().charAt(1);
    } else if (!number.matches()) {
      return named.getAsLong();
    }
    in.take();
    String digits = number.group(1).toLowerCase(Locale.ROOT);
    return digits.matches("0[xb].*")
        ? Long.parseUnsignedLong(digits.substring(2), digits.charAt(1) == 'x' ? 16 : 2)
        : Long.parseUnsignedLong(digits, digits.startsWith("0") ? 8 : 10);
  }
}
