package dev.bytemill.kernel.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import java.nio.charset.Charset;
import java.util.List;

/** The words that may follow a text or an expression in a YARA rule. */
record Modifiers(boolean nocase, boolean ascii, boolean wide) {
  private static final List<String> KNOWN = List.of("", "nocase", "ascii", "wide");

  static Modifiers parse(String text) {
    List<String> words = List.of(text.split("[\\s\\h]+", -1));
    for (String word : words) {
      if (!KNOWN.contains(word)) {
        throw Failure.usage(
            "the modifier " + word + " is not supported; only nocase, ascii and wide are");
      }
    }
    return new Modifiers(words.contains("nocase"), words.contains("ascii"), words.contains("wide"));
  }

  /** The encodings that they ask for; empty if they leave that to {@code --encoding}. */
  List<Charset> charsets() {
    return ascii && wide
        ? List.of(UTF_8, UTF_16LE)
        : wide ? List.of(UTF_16LE) : ascii ? List.of(UTF_8) : List.of();
  }
}
