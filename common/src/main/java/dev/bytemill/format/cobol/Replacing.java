package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The REPLACING phrase of a COPY statement. What it has put in is never replaced again. */
final class Replacing {
  /** For each operand, an expression without groups, and the text that takes its place. */
  private final List<String> old = new ArrayList<>();

  private final List<String> fresh = new ArrayList<>();

  /** Reads the operands, up to the period. */
  Replacing(Tokens in) {
    do {
      boolean leading = in.accept("LEADING");
      boolean trailing = !leading && in.accept("TRAILING");
      Tokens.Token place = in.peek(0);
      String word = operand(in);
      if (word.isEmpty()) {
        throw place.wrong("expected the word to replace");
      }
      // A colon or a parenthesis separates words, as a space does.
      String before = trailing || word.matches("[:()].*") ? "" : "(?<![^:()])";
      String after = leading || word.matches(".*[:()]") ? "" : "(?![^:()])";
      old.add("(" + before + Pattern.quote(word) + after + ")");
      in.expect("BY");
      fresh.add(operand(in));
    } while (!in.text().equals(".") && !in.atEnd());
  }

  private static String operand(Tokens in) {
    boolean quoted = in.accept("==");
    Tokens.Token place = in.peek(0);
    String word = quoted && in.text().equals("==") ? "" : in.take().text();
    if (word.endsWith(".")) {
      throw place.wrong("REPLACING may change only one word at a time; leave out the period");
    } else if (quoted && !in.accept("==")) {
      throw in.expected("'==', since REPLACING may change only one word at a time");
    }
    return word;
  }

  List<Tokens.Token> apply(List<Tokens.Token> words) {
    Pattern any = Pattern.compile(String.join("|", old));
    return words.stream()
        .map(word -> word.with(any.matcher(word.text()).replaceAll(this::replacement)))
        .filter(word -> !word.text().isEmpty())
        .toList();
  }

  private String replacement(MatchResult match) {
    int operand = 0;
    while (match.group(operand + 1) == null) {
      operand++;
    }
    return Matcher.quoteReplacement(fresh.get(operand));
  }
}
