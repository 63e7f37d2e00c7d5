package dev.bytemill.io.input;

import dev.bytemill.io.system.FileNames;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Translates a glob to a regular expression, by the rules of gitignore and ripgrep. */
final class Glob {
  private final String glob;
  private final StringBuilder regex = new StringBuilder();
  private int at;
  private int openBraces;

  private Glob(String glob) {
    this.glob = glob;
  }

  /**
   * Tests whole paths, in which only {@code **} crosses a slash.
   *
   * @throws PatternSyntaxException if a bracket or a brace is not closed
   */
  static Predicate<String> compile(String glob) {
    Glob translation = new Glob(FileNames.decode(FileNames.encode(glob)));
    while (translation.at < translation.glob.length()) {
      translation.next();
    }
    if (translation.openBraces > 0) {
      throw translation.wrong("a { is not closed");
    }
    return Pattern.compile(translation.regex.toString(), Pattern.DOTALL).asMatchPredicate();
  }

  private int take() {
    int c = glob.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private void next() {
    int c = take();
    if (c == '*') {
      stars();
    } else if (c == '?') {
      regex.append("[^/]");
    } else if (c == '[') {
      characterClass();
    } else if (c == '{') {
      openBraces++;
      regex.append("(?:");
    } else if (c == ',' && openBraces > 0) {
      regex.append('|');
    } else if (c == '}' && openBraces > 0) {
      openBraces--;
      regex.append(')');
    } else if (c == '\\' && at == glob.length()) {
      throw wrong("it ends in a backslash");
    } else {
      literal(c == '\\' ? take() : c);
    }
  }

  private void stars() {
    int first = at - 1;
    while (glob.startsWith("*", at)) {
      at++;
    }
    String edges = openBraces > 0 ? "/{,}" : "/";
    boolean anyDepth =
        at - first == 2 && (first == 0 || edges.indexOf(glob.charAt(first - 1)) >= 0);
    if (anyDepth && glob.startsWith("/", at)) {
      at++;
      regex.append("(?:.*/)?");
    } else {
      regex.append(
          anyDepth && (at == glob.length() || edges.indexOf(glob.charAt(at)) >= 0)
              ? ".+"
              : "[^/]*");
    }
  }

  private void characterClass() {
    boolean negated = glob.startsWith("!", at) || glob.startsWith("^", at);
    at += negated ? 1 : 0;
    int first = at;
    int end = glob.indexOf(']', first + 1);
    if (end < 0) {
      throw wrong("a [ is not closed");
    }
    regex.append(negated ? "(?!/)[^" : "(?!/)[");
    while (at < end) {
      int c = take();
      if (c == '-' && at > first + 1 && at < end) {
        regex.append('-');
      } else {
        literal(c);
      }
    }
    at++;
    regex.append(']');
  }

  private void literal(int c) {
    regex.append("\\x{").append(Integer.toHexString(c)).append('}');
  }

  private PatternSyntaxException wrong(String problem) {
    return new PatternSyntaxException(problem, glob, -1);
  }
}
