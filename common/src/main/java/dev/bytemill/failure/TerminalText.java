package dev.bytemill.failure;

import java.util.HexFormat;

/** Makes untrusted text safe to show on one line of a terminal. */
public final class TerminalText {
  private TerminalText() {}

  /**
   * Replaces control characters, direction changes and the raw bytes of a file name with escapes.
   */
  public static String text(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        out.append("\\n");
      } else if (c == '\t') {
        out.append("\\t");
      } else if (Character.isISOControl(c)
          || (Character.isLowSurrogate(c)
              && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1))))) {
        out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
      } else if ((c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }
}
