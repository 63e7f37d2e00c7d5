package dev.bytemill.format.c;

import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.Tokens;
import dev.bytemill.io.input.TextFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Does what a header needs of C's preprocessor: comments, macros, conditions, and includes of
 * neighbouring files. A {@code #pragma pack} becomes one token, {@code #pack N}.
 */
final class Preprocessor {
  static final String PACK = "#pack ";
  static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

  private static final int MAX_WORDS = 2_000_000;
  private static final Pattern WORD =
      Pattern.compile(
          "(?s)/\\*.*?(?:\\*/|\\z)|//[^\\n"
              + "]*+|\\\\\\n"
              + "|\\n"
              + "|\"(?:[^\"\\\\\\n"
              + "]++|\\\\.)*+\"|'(?:[^'\\\\\\n"
              + "]++|\\\\.)*+'|\\w++|<<|>>|[<>=!]=|&&|\\|\\||\\S");

  private record Macro(@Nullable List<String> parameters, List<Tokens.Token> body) {}

  /** Where a condition stands: in its chosen branch, still looking for one, or past it. */
  private enum Branch {
    TAKEN,
    WAITING,
    DONE
  }

  private final TextFile files;
  private final Map<String, Macro> macros = new HashMap<>();
  private final Set<String> included = new HashSet<>();
  private final Deque<Branch> conditions = new ArrayDeque<>();
  private final Deque<String> packs = new ArrayDeque<>();
  private final List<Tokens.Token> out = new ArrayList<>();
  private String pack = "0";
  private int work;

  private Preprocessor(TextFile files) {
    this.files = files;
  }

  static Tokens read(String file, TextFile files, Abi abi) {
    Preprocessor all = new Preprocessor(files);
    all.process(file, abi.prelude());
    List<String> lines = files.sourceLines(file);
    all.process(file, String.join("\n", lines));
    all.out.add(new Tokens.Token("", file, Math.max(1, lines.size()), 1));
    return new Tokens(all.out);
  }

  private void process(String file, String text) {
    List<Tokens.Token> code = new ArrayList<>();
    List<Tokens.Token> line = new ArrayList<>();
    int number = 1;
    int start = 0;
    for (Matcher word = WORD.matcher(text + "\n"); word.find(); ) {
      String found = word.group();
      if (found.equals("\n") && !line.isEmpty()) {
        if (line.get(0).text().equals("#")) {
          expand(code, Set.of(), out);
          code.clear();
          directive(ended(line), file);
        } else if (isActive()) {
          code.addAll(line);
        }
        line = new ArrayList<>();
      } else if (!found.matches("(?s)\\\\?\\n|/[*/].*")) {
        line.add(new Tokens.Token(found, file, number, word.start() - start + 1));
      }
      number += (int) found.chars().filter(c -> c == '\n').count();
      start = found.contains("\n") ? word.start() + found.lastIndexOf('\n') + 1 : start;
    }
    expand(code, Set.of(), out);
  }

  private static Tokens ended(List<Tokens.Token> words) {
    Tokens.Token last = words.get(words.size() - 1);
    return new Tokens(
        Stream.concat(
                words.stream(),
                Stream.of(
                    new Tokens.Token(
                        "", last.file(), last.line(), last.column() + last.text().length())))
            .toList());
  }

  private boolean isActive() {
    return conditions.isEmpty() || conditions.getFirst() == Branch.TAKEN;
  }

  private void directive(Tokens in, String file) {
    in.take();
    String name = in.take().text();
    if (name.startsWith("if")) {
      conditions.push(
          !isActive()
              ? Branch.DONE
              : (name.equals("if")
                      ? holds(in)
                      : macros.containsKey(in.text()) == name.equals("ifdef"))
                  ? Branch.TAKEN
                  : Branch.WAITING);
    } else if (name.matches("elif|else|endif") && !conditions.isEmpty()) {
      Branch before = conditions.pop();
      if (!name.equals("endif")) {
        conditions.push(
            before != Branch.WAITING
                ? Branch.DONE
                : name.equals("else") || holds(in) ? Branch.TAKEN : before);
      }
    } else if (isActive() && name.equals("define")) {
      define(in);
    } else if (isActive() && name.equals("undef")) {
      macros.remove(in.text());
    } else if (isActive() && name.equals("pragma") && in.accept("pack")) {
      pack(in);
    } else if (isActive() && name.equals("include") && in.text().startsWith("\"")) {
      String other = file.substring(0, file.lastIndexOf('/') + 1) + in.text().replace("\"", "");
      if (included.size() < 200 && files.exists(other) && included.add(other)) {
        process(other, String.join("\n", files.sourceLines(other)));
      }
    }
  }

  private void define(Tokens in) {
    Tokens.Token name = in.take();
    List<String> parameters = null;
    if (in.peek(0).column() == name.column() + name.text().length() && in.accept("(")) {
      parameters =
          arguments(in).stream().map(words -> words.isEmpty() ? "" : words.get(0).text()).toList();
    }
    macros.put(name.text(), new Macro(parameters, rest(in)));
  }

  private static List<Tokens.Token> rest(Tokens in) {
    List<Tokens.Token> words = new ArrayList<>();
    while (!in.atEnd()) {
      words.add(in.take());
    }
    return words;
  }

  private void pack(Tokens in) {
    Tokens.Token place = in.peek(0);
    List<Tokens.Token> words = new ArrayList<>();
    expand(rest(in), Set.of(), words);
    pack = words.size() == 2 ? "0" : pack;
    for (Tokens.Token word : words) {
      if (word.text().equals("push")) {
        packs.push(pack);
      }
      pack =
          word.text().matches("1|2|4|8|16")
              ? word.text()
              : word.text().equals("pop") ? Objects.requireNonNullElse(packs.poll(), "0") : pack;
    }
    out.add(new Tokens.Token(PACK + pack, place.file(), place.line(), place.column()));
  }

  private boolean holds(Tokens in) {
    List<Tokens.Token> words = new ArrayList<>();
    Tokens.Token place = in.peek(0);
    while (!in.atEnd()) {
      if (in.accept("defined")) {
        boolean bracket = in.accept("(");
        words.add(
            new Tokens.Token(
                macros.containsKey(in.take().text()) ? "1" : "0",
                place.file(),
                place.line(),
                place.column()));
        in.seek(in.position() + (bracket ? 1 : 0));
      } else {
        words.add(in.take());
      }
    }
    List<Tokens.Token> expanded = new ArrayList<>();
    expand(words, Set.of(), expanded);
    Tokens condition = ended(expanded.isEmpty() ? List.of(place) : expanded);
    return new Expression(
                condition,
                () -> {
                  condition.take(NAME, "a number or a name");
                  if (condition.accept("(")) {
                    arguments(condition);
                  }
                  return 0;
                })
            .value()
        != 0;
  }

  /** The arguments of a call, up to and with its closing bracket. */
  private static List<List<Tokens.Token>> arguments(Tokens in) {
    List<List<Tokens.Token>> arguments = new ArrayList<>(List.of(new ArrayList<>()));
    for (int depth = 0; !in.atEnd() && !(depth == 0 && in.accept(")")); ) {
      depth += in.text().equals("(") ? 1 : in.text().equals(")") ? -1 : 0;
      if (depth == 0 && in.accept(",")) {
        arguments.add(new ArrayList<>());
      } else {
        arguments.get(arguments.size() - 1).add(in.take());
      }
    }
    return arguments;
  }

  private void expand(List<Tokens.Token> words, Set<String> active, List<Tokens.Token> into) {
    for (Tokens in = words.isEmpty() ? null : ended(words); in != null && !in.atEnd(); ) {
      Tokens.Token word = in.take();
      Macro macro = active.contains(word.text()) ? null : macros.get(word.text());
      if (++work > MAX_WORDS || active.size() > Layout.MAX_DEPTH) {
        throw word.wrong(
            "the header grows to over "
                + MAX_WORDS
                + " words, or its macros lie too deep; copy the struct out");
      } else if (macro == null || (macro.parameters != null && !in.accept("("))) {
        into.add(word);
        continue;
      }
      List<List<Tokens.Token>> arguments = macro.parameters == null ? List.of() : arguments(in);
      List<Tokens.Token> body = new ArrayList<>();
      for (Tokens.Token part : macro.body) {
        int index = macro.parameters == null ? -1 : macro.parameters.indexOf(part.text());
        body.addAll(
            index >= 0 && index < arguments.size()
                ? arguments.get(index)
                : List.of(new Tokens.Token(part.text(), word.file(), word.line(), word.column())));
      }
      expand(
          body,
          Stream.concat(active.stream(), Stream.of(word.text())).collect(Collectors.toSet()),
          into);
    }
  }
}
