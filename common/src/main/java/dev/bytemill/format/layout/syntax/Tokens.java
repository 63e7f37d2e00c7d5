package dev.bytemill.format.layout.syntax;

import dev.bytemill.failure.Failure;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The words of a description, each with its place, for a parser that looks one word ahead. */
public final class Tokens {
  /** A word, and where it starts. The last one of a text is empty. */
  public record Token(String text, String file, int line, int column) {
    public Failure wrong(String problem) {
      return Failure.usage(place() + ": " + problem);
    }

    public String place() {
      return file + ", line " + line + ", column " + column;
    }

    /** The start of its text, for a message. */
    public String quoted() {
      return "'" + text.substring(0, Math.min(40, text.length())) + "'";
    }

    /** Another word in the same place. */
    public Token with(String otherText) {
      return new Token(otherText, file, line, column);
    }
  }

  private final List<Token> all;
  private int at;

  /** The list must end in an empty token. */
  public Tokens(List<Token> all) {
    this.all = all;
  }

  public Token peek(int ahead) {
    return all.get(Math.min(all.size() - 1, at + ahead));
  }

  public String text() {
    return peek(0).text;
  }

  public boolean atEnd() {
    return at >= all.size() - 1;
  }

  public Token take() {
    Token token = peek(0);
    at++;
    return token;
  }

  /** Takes the next word if it is one of some. */
  public boolean accept(String... words) {
    boolean found = List.of(words).contains(text());
    at += found ? 1 : 0;
    return found;
  }

  public void expect(String word) {
    if (!accept(word)) {
      throw expected("'" + word + "'");
    }
  }

  /** Takes the next word, which must have some form. */
  public Token take(Pattern form, String what) {
    if (!form.matcher(text()).matches()) {
      throw expected(what);
    }
    return take();
  }

  public Failure expected(String what) {
    return peek(0).wrong("expected " + what + ", not " + (atEnd() ? "the end" : peek(0).quoted()));
  }

  public int position() {
    return at;
  }

  public void seek(int position) {
    at = position;
  }

  /** Runs a step, and gives a failure that has no place yet that of a token. */
  public static <T> T at(Token token, Supplier<T> step) {
    try {
      return step.get();
    } catch (Failure e) {
      throw String.valueOf(e.getMessage()).contains(", column ")
          ? e
          : token.wrong(String.valueOf(e.getMessage()));
    }
  }
}
