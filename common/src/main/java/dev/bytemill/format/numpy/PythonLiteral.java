package dev.bytemill.format.numpy;

import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads Python's strings, whole numbers, booleans, tuples, lists and dicts. A bare word is a
 * string.
 */
final class PythonLiteral {
  private static final Pattern WORD = Pattern.compile("'[^']*+'|\"[^\"]*+\"|[\\w.<>|=?]++|\\S");

  /** Tuples are told from lists, since a dtype gives them other meanings. */
  record Tuple(List<Object> items) {}

  private PythonLiteral() {}

  static Object parse(String origin, String text) {
    List<Tokens.Token> words =
        new ArrayList<>(
            WORD.matcher(text)
                .results()
                .map(word -> new Tokens.Token(word.group(), origin, 1, word.start() + 1))
                .toList());
    words.add(new Tokens.Token("", origin, 1, text.length() + 1));
    Tokens in = new Tokens(words);
    Object value = value(in, 0);
    if (!in.atEnd()) {
      throw in.expected("the end");
    }
    return value;
  }

  private static Object value(Tokens in, int depth) {
    if (depth > 2 * Layout.MAX_DEPTH) {
      throw in.expected("at most " + Layout.MAX_DEPTH + " levels");
    } else if (in.accept("(")) {
      return new Tuple(items(in, ")", depth));
    } else if (in.accept("[")) {
      return items(in, "]", depth);
    } else if (in.accept("{")) {
      Map<Object, Object> dict = new LinkedHashMap<>();
      for (boolean more = true; more && !in.text().equals("}"); more = in.accept(",")) {
        Object key = value(in, depth + 1);
        in.expect(":");
        dict.put(key, value(in, depth + 1));
      }
      in.expect("}");
      return dict;
    }
    String word =
        in.take(Pattern.compile("(?s)'.*'|\".*\"|[\\w.<>|=?]+"), "a string, a number, ( or [")
            .text();
    return word.matches("\\d{1,18}L?")
        ? (Object) Long.valueOf(word.replace("L", ""))
        : word.replaceAll("^['\"]|['\"]$", "");
  }

  private static List<Object> items(Tokens in, String close, int depth) {
    List<Object> items = new ArrayList<>();
    for (boolean more = true; more && !in.text().equals(close); more = in.accept(",")) {
      items.add(value(in, depth + 1));
    }
    in.expect(close);
    return items;
  }
}
