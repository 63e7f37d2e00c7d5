package dev.bytemill.kernel.regex;

import dev.bytemill.failure.Failure;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of an expression, and how far it has been read. */
final class RegexText {
  private static final int SHOWN = 60;

  private final String text;
  private final Consumer<String> warnings;
  private int at;

  RegexText(String text, Consumer<String> warnings) {
    this.text = text;
    this.warnings = warnings;
  }

  int at() {
    return at;
  }

  boolean ended() {
    return at == text.length();
  }

  /** Whether one of some characters comes next. */
  boolean seesAny(String characters) {
    return !ended() && characters.indexOf(text.charAt(at)) >= 0;
  }

  boolean sees(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length()).lookingAt();
  }

  int next() {
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  boolean take(String expected) {
    boolean next = text.startsWith(expected, at);
    at += next ? expected.length() : 0;
    return next;
  }

  @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  Failure wrong(int index, String problem) {
    return Failure.usage(place(index) + problem);
  }

  /** For a form that grep -E, grep -P and ripgrep do not all read in one way. */
  void doubt(int index, String problem) {
    warnings.accept(place(index) + problem);
  }

  private String place(int index) {
    return "expression '"
        + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text)
        + "', column "
        + (text.codePointCount(0, index) + 1)
        + ": ";
  }
}
