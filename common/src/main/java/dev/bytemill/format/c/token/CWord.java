package dev.bytemill.format.c.token;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.syntax.Tokens;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A token of C, and where it starts.
 *
 * @param spaced whether white space comes before it
 * @param painted whether it named a macro during that macro's own expansion, and so stays as it is
 * @param doubt why a compiler might see something else here; it is thrown if the chosen struct is
 *     built from this word
 */
public record CWord(
    String text,
    String file,
    int line,
    int column,
    boolean spaced,
    boolean painted,
    @Nullable Failure doubt) {

  public boolean is(String other) {
    return text.equals(other);
  }

  public boolean isName() {
    return !text.isEmpty() && Character.isJavaIdentifierStart(text.charAt(0)) && !isQuoted();
  }

  public boolean isQuoted() {
    return text.length() > 1 && (text.endsWith("\"") || text.endsWith("'"));
  }

  /** Other text at the same place. */
  public CWord saying(String other) {
    return new CWord(other, file, line, column, spaced, false, doubt);
  }

  /** The same text at the place of the macro call that produced it. */
  public CWord placedAt(CWord call) {
    return new CWord(text, call.file, call.line, call.column, spaced, painted, doubt);
  }

  public CWord paint() {
    return new CWord(text, file, line, column, spaced, true, doubt);
  }

  public CWord doubted(@Nullable Failure reason) {
    return reason == null || doubt != null
        ? this
        : new CWord(text, file, line, column, spaced, painted, reason);
  }

  public Failure wrong(String problem) {
    return token().wrong(problem);
  }

  public Tokens.Token token() {
    return new Tokens.Token(text, file, line, column);
  }

  public static @Nullable Failure firstDoubt(List<CWord> words) {
    for (CWord word : words) {
      if (word.doubt != null) {
        return word.doubt;
      }
    }
    return null;
  }

  /** The words as they were written, with one space for any white space between them. */
  public static String spell(List<CWord> words) {
    StringBuilder text = new StringBuilder();
    for (CWord word : words) {
      text.append(word.spaced && !text.isEmpty() ? " " : "").append(word.text);
    }
    return text.toString();
  }
}
