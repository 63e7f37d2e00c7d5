package dev.bytemill.format.c.preprocess;

import dev.bytemill.format.c.token.CLexer;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One definition of a macro.
 *
 * @param parameters null if it is used without brackets
 * @param variadic whether the last parameter takes all remaining arguments
 */
record Macro(@Nullable List<String> parameters, boolean variadic, List<CWord> body) {
  /** Reads what follows the name in a {@code #define}. */
  static Macro parse(CWords in) {
    if (in.peek(0).spaced() || !in.accept("(")) {
      return new Macro(null, false, in.rest());
    }
    List<String> parameters = new ArrayList<>();
    boolean variadic = false;
    for (boolean more = !in.is(")"); more; more = !variadic && in.accept(",")) {
      parameters.add(in.is("...") ? "__VA_ARGS__" : in.name("the name of a parameter").text());
      variadic = in.accept("...");
    }
    in.expect(")");
    return new Macro(parameters, variadic, in.rest());
  }

  /**
   * The body with its parameters replaced, and {@code #} and {@code ##} applied.
   *
   * @param expanded gives an argument, by its index, with its own macros expanded
   */
  List<CWord> replace(CWord call, List<List<CWord>> arguments, IntFunction<List<CWord>> expanded) {
    List<CWord> out = new ArrayList<>();
    CWords in = new CWords(withOptionalParts(call, arguments), call);
    boolean paste = false;
    boolean leftEmpty = true;
    while (!in.atEnd()) {
      CWord word = in.take();
      if (word.is("##")) {
        paste = true;
        continue;
      }
      int index = indexOf(word);
      List<CWord> part;
      if (word.is("#") && indexOf(in.peek(0)) >= 0) {
        String text = CWord.spell(arguments.get(indexOf(in.take())));
        part = List.of(call.saying('"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"'));
      } else if (index < 0) {
        part = List.of(word.placedAt(call));
      } else {
        part = paste || in.is("##") ? arguments.get(index) : expanded.apply(index);
      }
      if (paste && !leftEmpty) {
        paste(out, part, variadic && index == arguments.size() - 1);
      } else {
        out.addAll(part);
      }
      leftEmpty = part.isEmpty() && (!paste || leftEmpty || out.isEmpty());
      paste = false;
    }
    return out;
  }

  private int indexOf(CWord word) {
    return parameters == null ? -1 : parameters.indexOf(word.text());
  }

  private List<CWord> withOptionalParts(CWord call, List<List<CWord>> arguments) {
    if (!variadic) {
      return body;
    }
    List<CWord> kept = new ArrayList<>();
    for (CWords in = new CWords(body, call); !in.atEnd(); ) {
      if (in.accept("__VA_OPT__")) {
        List<CWord> optional = in.bracketed();
        kept.addAll(arguments.get(arguments.size() - 1).isEmpty() ? List.of() : optional);
      } else {
        kept.add(in.take());
      }
    }
    return kept;
  }

  /** In gcc, {@code , ## __VA_ARGS__} joins nothing, and drops the comma if nothing follows. */
  private static void paste(List<CWord> out, List<CWord> right, boolean rest) {
    int last = out.size() - 1;
    CWord left = out.get(last);
    if (rest && left.is(",")) {
      out.remove(last);
      out.addAll(right.isEmpty() ? List.of() : List.of(left));
      out.addAll(right);
    } else if (!right.isEmpty()) {
      String joined = left.text() + right.get(0).text();
      boolean valid =
          !joined.startsWith("/*")
              && joined.length() < 1 << 16
              && CLexer.words(joined, left).size() == 1;
      out.set(
          last,
          valid
              ? left.saying(joined)
              : left.doubted(left.wrong("## does not give one word here; correct the macro")));
      out.addAll(right.subList(valid ? 1 : 0, right.size()));
    }
  }
}
