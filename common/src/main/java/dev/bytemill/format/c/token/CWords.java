package dev.bytemill.format.c.token;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import java.util.List;
import java.util.function.Supplier;

/** A position in a list of words. Past the last one, every word is empty. */
public final class CWords {
  private final List<CWord> all;
  private final CWord end;
  private int at;
  private int depth;

  /** {@code place} stands for the end of a list that is empty. */
  public CWords(List<CWord> all, CWord place) {
    this.all = all;
    this.end = (all.isEmpty() ? place : all.get(all.size() - 1)).saying("");
  }

  public CWord peek(int ahead) {
    return at + ahead < all.size() ? all.get(at + ahead) : end;
  }

  public String text() {
    return peek(0).text();
  }

  public boolean is(String word) {
    return text().equals(word);
  }

  public boolean atEnd() {
    return at >= all.size();
  }

  public CWord take() {
    CWord word = peek(0);
    at = Math.min(at + 1, all.size());
    return word;
  }

  /** Takes the next word if it is one of some. */
  public boolean accept(String... words) {
    for (String word : words) {
      if (is(word)) {
        take();
        return true;
      }
    }
    return false;
  }

  public void expect(String word) {
    if (!accept(word)) {
      throw expected("'" + word + "'");
    }
  }

  public CWord name(String what) {
    if (!peek(0).isName()) {
      throw expected(what);
    }
    return take();
  }

  public Failure expected(String what) {
    String found = text().substring(0, Math.min(40, text().length()));
    return peek(0).wrong("expected " + what + ", not " + (atEnd() ? "the end" : "'" + found + "'"));
  }

  /** Takes an opening bracket of any kind and all up to its partner, and returns what is inside. */
  public List<CWord> bracketed() {
    CWord first = take();
    int start = at;
    for (int open = 1; open > 0; ) {
      if (atEnd()) {
        throw first.wrong("this '" + first.text() + "' is never closed");
      }
      open +=
          switch (take().text()) {
            case "(", "[", "{" -> 1;
            case ")", "]", "}" -> -1;
            default -> 0;
          };
    }
    return all.subList(start, at - 1);
  }

  public List<CWord> rest() {
    int start = at;
    at = all.size();
    return since(start);
  }

  public List<CWord> since(int start) {
    return all.subList(start, at);
  }

  public int position() {
    return at;
  }

  public void seek(int position) {
    at = position;
  }

  /** Runs a step that may come back here, within a limit that keeps the stack small. */
  public <T> T nested(Supplier<T> step) {
    try {
      if (++depth > 4 * Layout.MAX_DEPTH) {
        throw expected("fewer levels of nesting");
      }
      return step.get();
    } finally {
      depth--;
    }
  }
}
