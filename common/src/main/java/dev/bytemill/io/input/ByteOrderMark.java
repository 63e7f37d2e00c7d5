package dev.bytemill.io.input;

import java.nio.charset.Charset;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The marks that start Unicode text. UTF-32LE comes before UTF-16LE, whose mark begins it. */
public enum ByteOrderMark {
  UTF32_LE("UTF-32LE", "fffe0000"),
  UTF32_BE("UTF-32BE", "0000feff"),
  UTF16_LE("UTF-16LE", "fffe"),
  UTF16_BE("UTF-16BE", "feff"),
  UTF8("UTF-8", "efbbbf");

  private final String charset;
  private final String hex;

  ByteOrderMark(String charset, String hex) {
    this.charset = charset;
    this.hex = hex;
  }

  public static @Nullable ByteOrderMark of(byte[] head) {
    for (ByteOrderMark mark : values()) {
      if (mark.starts(head)) {
        return mark;
      }
    }
    return null;
  }

  public boolean starts(byte[] head) {
    return head.length >= length() && HexFormat.of().formatHex(head, 0, length()).equals(hex);
  }

  public Charset charset() {
    return Charset.forName(charset);
  }

  public int length() {
    return hex.length() / 2;
  }
}
