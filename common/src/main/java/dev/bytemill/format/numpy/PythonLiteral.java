package dev.bytemill.format.numpy;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.syntax.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A string, a whole number, a tuple, a list or a dict of Python, and where it was written. A bare
 * word, such as {@code True}, is a string.
 *
 * @param text the value of a string, the digits of a number, or else the opening bracket
 * @param items the elements; for a dict, each key and then its value
 */
record PythonLiteral(Kind kind, String text, List<PythonLiteral> items, Tokens.Token place) {
  /** Tuples are told from lists, since a dtype gives them other meanings. */
  enum Kind {
    STRING,
    NUMBER,
    TUPLE,
    LIST,
    DICT,
    /** A call of {@code dtype}. Its one item is the argument, and its text the value of align. */
    CALL
  }

  private static final String QUOTED = "u?'(?:[^'\\\\]++|\\\\.)*+'|u?\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final Pattern VALUE = Pattern.compile(QUOTED + "|[\\w.<>|=?]++");
  private static final Pattern WORD = Pattern.compile(VALUE + "|\\S");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(x\\p{XDigit}{2}|u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}|[0-7]{1,3}|.)");

  static PythonLiteral parse(String origin, String text) {
    List<Tokens.Token> words = new ArrayList<>();
    int number = 0;
    Tokens.Token end = new Tokens.Token("", origin, 1, 1);
    for (String line : text.lines().toList()) {
      number++;
      for (Matcher word = WORD.matcher(line); word.find(); ) {
        words.add(new Tokens.Token(word.group(), origin, number, word.start() + 1));
        end = new Tokens.Token("", origin, number, word.end() + 1);
      }
    }
    words.add(end);
    Tokens in = new Tokens(words);
    PythonLiteral value = value(in, 0);
    if (!in.atEnd()) {
      throw in.expected("the end");
    }
    return value;
  }

  static PythonLiteral string(String text, Tokens.Token place) {
    return new PythonLiteral(Kind.STRING, text, List.of(), place);
  }

  /** The elements of a tuple or a list, or else this value alone. */
  List<PythonLiteral> sequence() {
    return kind == Kind.TUPLE || kind == Kind.LIST ? items : List.of(this);
  }

  long number() {
    if (kind != Kind.NUMBER) {
      throw expected("a whole number");
    }
    return Long.parseLong(text);
  }

  boolean truth() {
    if (!text.equals("True") && !text.equals("False")) {
      throw expected("True or False");
    }
    return text.equals("True");
  }

  /** The entries of a dict, which must have the required keys and may have the optional ones. */
  Map<String, PythonLiteral> entries(List<String> required, List<String> optional) {
    Map<String, PythonLiteral> entries = new LinkedHashMap<>();
    for (int i = 0; kind == Kind.DICT && i < items.size(); i += 2) {
      PythonLiteral key = items.get(i);
      if (!required.contains(key.text) && !optional.contains(key.text)) {
        List<String> keys = new ArrayList<>(required);
        keys.addAll(optional);
        throw key.expected("one of the keys " + String.join(", ", keys));
      }
      entries.put(key.text, items.get(i + 1));
    }
    if (!entries.keySet().containsAll(required)) {
      throw place.wrong("expected a dict with the keys " + String.join(", ", required));
    }
    return entries;
  }

  Failure expected(String what) {
    return place.wrong(
        "expected " + what + ", not '" + text.substring(0, Math.min(40, text.length())) + "'");
  }

  private static PythonLiteral value(Tokens in, int depth) {
    Tokens.Token place = in.peek(0);
    if (depth > 2 * Layout.MAX_DEPTH) {
      throw in.expected("at most " + Layout.MAX_DEPTH + " levels");
    } else if (in.accept("(")) {
      return new PythonLiteral(Kind.TUPLE, "(", items(in, ")", depth), place);
    } else if (in.accept("[")) {
      return new PythonLiteral(Kind.LIST, "[", items(in, "]", depth), place);
    } else if (in.accept("{")) {
      return new PythonLiteral(Kind.DICT, "{", items(in, "}", depth), place);
    }
    String word = in.take(VALUE, "a string, a number, ( or [").text();
    if (word.matches("(np\\.|numpy\\.)?dtype") && in.accept("(")) {
      PythonLiteral argument = value(in, depth + 1);
      StringBuilder rest = new StringBuilder();
      while (!in.atEnd() && !in.text().equals(")")) {
        rest.append(in.take(WORD, ")").text());
      }
      in.expect(")");
      if (!rest.toString().matches("(,(align=)?(True|False))?,?")) {
        throw place.wrong("expected dtype(TYPE) or dtype(TYPE, align=True)");
      }
      return new PythonLiteral(
          Kind.CALL, rest.indexOf("True") < 0 ? "False" : "True", List.of(argument), place);
    } else if (word.matches("\\d{1,18}L?")) {
      return new PythonLiteral(Kind.NUMBER, word.replace("L", ""), List.of(), place);
    } else if (!word.endsWith("'") && !word.endsWith("\"")) {
      return string(word, place);
    }
    String inside = word.substring(word.startsWith("u") ? 2 : 1, word.length() - 1);
    return string(
        ESCAPE
            .matcher(inside)
            .replaceAll(escape -> Matcher.quoteReplacement(unescaped(escape.group(1), place))),
        place);
  }

  private static String unescaped(String escape, Tokens.Token place) {
    int simple = "\\'\"abfnrtv".indexOf(escape);
    if (escape.matches("[0-7]+")) {
      return Character.toString(Integer.parseInt(escape, 8));
    } else if (escape.matches("[xuU].+")) {
      return Character.toString(Integer.parseInt(escape.substring(1), 16));
    } else if (simple < 0) {
      throw place.wrong("the escape \\" + escape + " is not read; write the character itself");
    }
    return "\\'\"\007\b\f\n\r\t\013".substring(simple, simple + 1);
  }

  private static List<PythonLiteral> items(Tokens in, String close, int depth) {
    List<PythonLiteral> items = new ArrayList<>();
    for (boolean more = true; more && !in.text().equals(close); more = in.accept(",")) {
      items.add(value(in, depth + 1));
      if (close.equals("}")) {
        in.expect(":");
        items.add(value(in, depth + 1));
      }
    }
    in.expect(close);
    return items;
  }
}
