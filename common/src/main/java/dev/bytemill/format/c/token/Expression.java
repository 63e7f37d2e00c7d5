package dev.bytemill.format.c.token;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates C's integer constant expressions. */
public record Expression(CWords in, CLiterals literals, Expression.Operands operands) {
  /** Reads the operands that differ between a condition and a declaration: names and casts. */
  public interface Operands {
    /** Null, with nothing taken, if the next word starts no such operand. */
    @Nullable CInteger read(Expression expression);
  }

  private static final List<List<String>> LEVELS =
      Stream.of("||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %")
          .map(level -> List.of(level.split(" ", -1)))
          .toList();

  public CInteger value() {
    CInteger test = binary(0);
    if (!in.accept("?")) {
      return test;
    }
    CInteger yes = in.is(":") ? test : in.nested(this::value);
    in.expect(":");
    CInteger no = in.nested(this::value);
    return (test.isTrue() ? yes.beside(no) : no.beside(yes)).doubted(test.doubt());
  }

  /** Takes operands for as long as their operators bind at least as tightly as a level. */
  private CInteger binary(int least) {
    CInteger value = unary();
    for (int level = level(); level >= least; level = level()) {
      CWord operator = in.take();
      value = apply(operator, value, binary(level + 1)).doubted(operator.doubt());
    }
    return value;
  }

  private int level() {
    int level = LEVELS.size() - 1;
    while (level >= 0 && !LEVELS.get(level).contains(in.text())) {
      level--;
    }
    return level;
  }

  private CInteger apply(CWord operator, CInteger a, CInteger b) {
    return switch (operator.text()) {
      case "||" -> logic(true, a, b);
      case "&&" -> logic(false, a, b);
      case "==" -> truth(a.compare(b) == 0, a, b);
      case "!=" -> truth(a.compare(b) != 0, a, b);
      case "<" -> truth(a.compare(b) < 0, a, b);
      case ">" -> truth(a.compare(b) > 0, a, b);
      case "<=" -> truth(a.compare(b) <= 0, a, b);
      case ">=" -> truth(a.compare(b) >= 0, a, b);
      default -> a.apply(operator, b);
    };
  }

  /** One certain operand with the deciding value makes the result certain. */
  private CInteger logic(boolean deciding, CInteger a, CInteger b) {
    for (CInteger one : List.of(a, b)) {
      if (one.isTrue() == deciding && one.doubt() == null) {
        return truth(deciding, one, one);
      }
    }
    return truth(deciding ? a.isTrue() || b.isTrue() : a.isTrue() && b.isTrue(), a, b);
  }

  private CInteger truth(boolean value, CInteger a, CInteger b) {
    return literals.integer(value ? 1 : 0).doubted(a.doubt()).doubted(b.doubt());
  }

  public CInteger unary() {
    CWord word = in.peek(0);
    return in.nested(() -> operand(word)).doubted(word.doubt());
  }

  private CInteger operand(CWord word) {
    if (in.accept("-", "+", "~", "!", "__extension__")) {
      CInteger operand = unary().promoted();
      return switch (word.text()) {
        case "-" -> operand.with(-operand.value());
        case "~" -> operand.with(~operand.value());
        case "!" -> truth(!operand.isTrue(), operand, operand);
        default -> operand;
      };
    }
    CInteger special = operands.read(this);
    if (special != null) {
      return special;
    } else if (in.accept("(")) {
      CInteger value = value();
      in.expect(")");
      return value;
    } else if (word.isQuoted() && word.text().endsWith("'")) {
      return literals.character(in.take());
    } else if (!in.atEnd() && !word.is("") && Character.isDigit(word.text().charAt(0))) {
      return literals.number(in.take());
    }
    throw in.expected("a number, or a constant that the header defines");
  }
}
