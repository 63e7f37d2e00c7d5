package dev.bytemill.format.c.preprocess;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.layout.Layout;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Expands the macros in a run of words, by the rules of C17, section 6.10.3. */
final class MacroExpander {
  /**
   * Answers the operators of a condition, such as {@code defined}, whose operands stay as written.
   */
  interface Operators {
    Operators NONE = (word, in) -> null;

    /** Null if the word is no such operator. */
    @Nullable CWord apply(CWord word, MacroExpander in);
  }

  /** Stands in the pending words where the expansion of the innermost active macro ends. */
  private static final CWord END = new CWord("<end>", "", 0, 0, false, false, null);

  private final Macros macros;
  private final Operators operators;
  private final @Nullable MacroExpander outer;
  private final int depth;
  private final Deque<CWord> pending;
  private final Deque<String> active = new ArrayDeque<>();

  /** The doubt of a macro that expanded to nothing, which passes to the next word. */
  private @Nullable Failure carried;

  private MacroExpander(
      List<CWord> words, Macros macros, Operators operators, @Nullable MacroExpander outer) {
    this.pending = new ArrayDeque<>(words);
    this.macros = macros;
    this.operators = operators;
    this.outer = outer;
    this.depth = outer == null ? 0 : outer.depth + 1;
  }

  /** The result ends in an empty word if a doubt is left that no word carries. */
  static List<CWord> expand(List<CWord> words, Macros macros, Operators operators) {
    MacroExpander expander = new MacroExpander(words, macros, operators, null);
    List<CWord> out = expander.all();
    if (expander.carried != null) {
      out.add(words.get(words.size() - 1).saying("").doubted(expander.carried));
    }
    return out;
  }

  /** Takes the next word without expanding it. */
  @Nullable CWord next() {
    CWord word = peek();
    pending.poll();
    return word != null && word.isName() && isActive(word.text()) ? word.paint() : word;
  }

  @Nullable CWord peek() {
    while (END.equals(pending.peek())) {
      pending.pop();
      active.pop();
    }
    return pending.peek();
  }

  private boolean isActive(String name) {
    return active.contains(name) || (outer != null && outer.isActive(name));
  }

  private List<CWord> all() {
    List<CWord> out = new ArrayList<>();
    for (CWord word = next(); word != null; word = next()) {
      CWord result = word.isName() && !word.painted() ? name(word) : word;
      if (result != null) {
        out.add(result.doubted(carried));
        carried = null;
      }
    }
    return out;
  }

  /** Returns the word to keep, or null if it was a macro, whose expansion is now pending. */
  private @Nullable CWord name(CWord plain) {
    CWord word = plain.doubted(macros.doubt(plain.text()));
    Macro macro = macros.get(word.text());
    if (macro == null) {
      return switch (word.text()) {
        case "__LINE__" -> word.saying(Integer.toString(word.line()));
        case "__COUNTER__" -> word.saying(Integer.toString(macros.count()));
        default -> Objects.requireNonNullElse(operators.apply(word, this), word);
      };
    }
    List<String> parameters = macro.parameters();
    if (parameters != null) {
      CWord after = peek();
      if (after == null || !after.is("(")) {
        return word;
      }
    }
    List<List<CWord>> arguments =
        parameters == null ? List.of() : arguments(word, parameters.size(), macro.variadic());
    if (parameters != null && arguments.size() != parameters.size()) {
      return word.doubted(
          word.wrong(
              "the macro %s takes %s arguments, not %s; correct the call"
                  .formatted(word.text(), parameters.size(), arguments.size())));
    }
    for (List<CWord> argument : arguments) {
      word = word.doubted(CWord.firstDoubt(argument));
    }
    call(word, macro, arguments);
    return null;
  }

  private void call(CWord word, Macro macro, List<List<CWord>> arguments) {
    if (depth > 4 * Layout.MAX_DEPTH || active.size() > 20 * Layout.MAX_DEPTH) {
      throw word.wrong("its macros lie too deep; copy the struct out");
    }
    Map<Integer, List<CWord>> expanded = new HashMap<>();
    List<Failure> doubts = new ArrayList<>();
    List<CWord> body =
        macro.replace(
            word,
            arguments,
            index -> {
              List<CWord> words =
                  expanded.computeIfAbsent(index, key -> argument(arguments.get(key), doubts));
              macros.spend(words.size(), word);
              return words;
            });
    macros.spend(macro.body().size() + 1, word);
    Failure doubt = word.doubt() != null || doubts.isEmpty() ? word.doubt() : doubts.get(0);
    carried = carried == null ? doubt : carried;
    active.push(word.text());
    pending.push(END);
    for (int i = body.size() - 1; i >= 0; i--) {
      pending.push(body.get(i).doubted(doubt));
    }
  }

  private List<CWord> argument(List<CWord> words, List<Failure> doubts) {
    MacroExpander inner = new MacroExpander(words, macros, operators, this);
    List<CWord> out = inner.all();
    Failure doubt = inner.carried != null ? inner.carried : CWord.firstDoubt(out);
    if (doubt != null) {
      doubts.add(doubt);
    }
    return out;
  }

  /** Takes the arguments of a call, with both brackets. */
  List<List<CWord>> arguments(CWord call, int count, boolean variadic) {
    List<List<CWord>> arguments = new ArrayList<>();
    List<CWord> current = new ArrayList<>();
    next();
    for (int open = 0; ; ) {
      CWord word = next();
      macros.spend(1, call);
      if (word == null) {
        throw call.wrong("the call of " + call.text() + " is never closed; add )");
      } else if (open == 0 && word.is(")")) {
        break;
      } else if (open == 0 && word.is(",") && !(variadic && arguments.size() == count - 1)) {
        arguments.add(current);
        current = new ArrayList<>();
      } else {
        open += word.is("(") ? 1 : word.is(")") ? -1 : 0;
        current.add(word);
      }
    }
    if (count > 0 || !current.isEmpty() || !arguments.isEmpty()) {
      arguments.add(current);
    }
    if (variadic && arguments.size() == count - 1) {
      arguments.add(List.of());
    }
    return arguments;
  }
}
