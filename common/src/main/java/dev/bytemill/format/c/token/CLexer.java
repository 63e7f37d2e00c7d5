package dev.bytemill.format.c.token;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Splits source text into logical lines of words, without comments or continuations. */
public final class CLexer {
  private static final List<String> OPERATORS =
      List.of(
          "...", "<<=", ">>=", "##", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->", "++",
          "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=");
  private static final Set<String> QUOTE_PREFIXES = Set.of("L", "u", "U", "u8");

  private final String file;
  private final String text;

  /** For each physical line, where it starts in the text, from which continuations are gone. */
  private final int[] starts;

  private int line;

  private CLexer(String file, List<String> lines) {
    this.file = file;
    this.starts = new int[lines.size()];
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < starts.length; i++) {
      starts[i] = joined.length();
      String one = lines.get(i).stripTrailing();
      if (one.endsWith("\\")) {
        joined.append(one, 0, one.length() - 1);
      } else {
        joined.append(one).append('\n');
      }
    }
    this.text = joined.append('\n').toString();
  }

  /** The lines that have a word. */
  public static List<List<CWord>> lines(String file, List<String> lines) {
    return new CLexer(file, lines).split();
  }

  /** The words of a piece of text that was made at some place. */
  public static List<CWord> words(String text, CWord place) {
    return lines(place.file(), List.of(text)).stream()
        .flatMap(List::stream)
        .map(word -> word.placedAt(place).doubted(place.doubt()))
        .toList();
  }

  private List<List<CWord>> split() {
    List<List<CWord>> lines = new ArrayList<>();
    List<CWord> words = new ArrayList<>();
    boolean spaced = true;
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      int next = endOfSpace(at);
      if (next == at) {
        next = endOfWord(at);
        words.add(word(at, next, spaced));
        spaced = false;
      } else {
        spaced = true;
      }
      if (c == '\n' && !words.isEmpty()) {
        lines.add(words);
        words = new ArrayList<>();
      }
      at = next;
    }
    return lines;
  }

  private CWord word(int from, int to, boolean spaced) {
    while (line + 1 < starts.length && starts[line + 1] <= from) {
      line++;
    }
    return new CWord(
        text.substring(from, to), file, line + 1, from - starts[line] + 1, spaced, false, null);
  }

  /** Control characters count as space, for the 1A that ends a file from DOS. */
  private int endOfSpace(int at) {
    if (text.charAt(at) <= ' ') {
      return at + 1;
    } else if (text.startsWith("//", at)) {
      return text.indexOf('\n', at);
    } else if (!text.startsWith("/*", at)) {
      return at;
    }
    int close = text.indexOf("*/", at + 2);
    if (close < 0) {
      throw word(at, at + 2, true).wrong("this comment is never closed; add */");
    }
    return close + 2;
  }

  private int endOfWord(int at) {
    char c = text.charAt(at);
    int end = at + 1;
    if (Character.isDigit(c) || (c == '.' && Character.isDigit(text.charAt(end)))) {
      while (Character.isLetterOrDigit(text.charAt(end))
          || "._".indexOf(text.charAt(end)) >= 0
          || ("+-".indexOf(text.charAt(end)) >= 0 && "eEpP".indexOf(text.charAt(end - 1)) >= 0)) {
        end++;
      }
      return end;
    } else if (Character.isJavaIdentifierStart(c)) {
      while (text.charAt(end) > ' ' && Character.isJavaIdentifierPart(text.charAt(end))) {
        end++;
      }
      return isQuote(end) && QUOTE_PREFIXES.contains(text.substring(at, end))
          ? endOfQuote(end, end)
          : end;
    } else if (isQuote(at)) {
      return endOfQuote(at, end);
    }
    for (String operator : OPERATORS) {
      if (text.startsWith(operator, at)) {
        return at + operator.length();
      }
    }
    return end;
  }

  private boolean isQuote(int at) {
    return text.charAt(at) == '"' || text.charAt(at) == '\'';
  }

  /** A quote that is not closed is harmless in skipped text, so it is left to the parser. */
  private int endOfQuote(int open, int ifUnclosed) {
    for (int at = open + 1; at < text.length() && text.charAt(at) != '\n'; at++) {
      if (text.charAt(at) == text.charAt(open)) {
        return at + 1;
      }
      at += text.charAt(at) == '\\' ? 1 : 0;
    }
    return ifUnclosed;
  }
}
