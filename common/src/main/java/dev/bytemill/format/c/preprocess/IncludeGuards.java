package dev.bytemill.format.c.preprocess;

import dev.bytemill.format.c.token.CWord;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognizes the conditions whose only purpose is that a file is read once. */
final class IncludeGuards {
  private static final Pattern TEST =
      Pattern.compile("# ?(?:ifndef |if ?! ?defined ?\\(? ?)(\\w+) ?\\)?");

  private IncludeGuards() {}

  /**
   * Whether a line tests a name that the next line defines, with more to follow. No other header
   * defines such a name. A default value, which one might, has {@code #endif} straight after it.
   */
  static boolean opensAt(List<List<CWord>> lines, int at) {
    if (at + 2 >= lines.size() || !directive(lines.get(at)).startsWith("if")) {
      return false;
    }
    List<CWord> next = lines.get(at + 1);
    if (!directive(next).equals("define")
        || next.size() < 3
        || !next.get(2).is(tested(lines.get(at)))) {
      return at == 0 && !ofFile(lines).isEmpty();
    }
    String after = directive(lines.get(at + 2));
    boolean valueless = next.size() == 3 || (next.size() == 4 && next.get(3).is("1"));
    return valueless
        && !after.equals("endif")
        && !after.startsWith("el")
        && (closes(lines, at) == lines.size() - 1
            || next.get(2).text().matches("(?i).*(_H|_HPP|_defined|_declared|_included)_*"));
  }

  /** The name whose definition makes a whole file empty, or an empty string. */
  static String ofFile(List<List<CWord>> lines) {
    return !lines.isEmpty() && closes(lines, 0) == lines.size() - 1 ? tested(lines.get(0)) : "";
  }

  /** The line of the {@code #endif} of a condition that has one branch, or -1. */
  private static int closes(List<List<CWord>> lines, int start) {
    int open = 0;
    for (int at = start; at < lines.size(); at++) {
      String name = directive(lines.get(at));
      open += name.startsWith("if") ? 1 : name.equals("endif") ? -1 : 0;
      if (open <= 0 || (open == 1 && name.startsWith("el"))) {
        return open == 0 ? at : -1;
      }
    }
    return -1;
  }

  private static String tested(List<CWord> line) {
    Matcher test = TEST.matcher(CWord.spell(line));
    return test.matches() ? test.group(1) : "";
  }

  private static String directive(List<CWord> line) {
    return line.size() > 1 && line.get(0).is("#") ? line.get(1).text() : "";
  }
}
