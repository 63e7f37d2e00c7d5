package dev.bytemill.output;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.io.input.Input;

/** The escapes that start a path, an offset and a hit, and the one that ends each. */
public record Colors(String path, String offset, String hit, String end) {
  /** When text has colours. */
  public enum When {
    AUTO,
    ALWAYS,
    NEVER
  }

  static final Colors NONE = new Colors("", "", "", "");
  static final Colors RIPGREP =
      new Colors("\u001b[35m", "\u001b[32m", "\u001b[1m\u001b[31m", "\u001b[0m");

  /** An input's name as it is shown. */
  public String path(Input input) {
    return path + TerminalText.text(input.path()) + end;
  }
}
