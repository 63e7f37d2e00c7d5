package dev.bytemill.format.layout;

import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A character set as the text fields of records use it.
 *
 * <p>In most EBCDIC code pages, Java decodes both NL (15) and LF (25) to a line feed, so only one
 * of them could be written back. Here they are U+0085 and U+000A, as in IBM's own tables.
 */
public final class CodePage {
  private static final Map<Charset, CodePage> ALL = new ConcurrentHashMap<>();
  private static final byte NL = 0x15;
  private static final byte LF = 0x25;
  private static final char NEXT_LINE = 0x85;

  private final Charset charset;
  private final boolean mergesLineEnds;

  /** For each byte its character, or -1; null unless every character takes one byte. */
  final int @Nullable [] characters;

  /** For each byte, whether it is a character on its own, and the one form of that character. */
  private final boolean[] comesBack = new boolean[256];

  private CodePage(Charset charset) {
    this.charset = charset;
    this.mergesLineEnds = new String(new byte[] {NL, LF}, charset).equals("\n\n");
    this.characters = Charsets.isSingleByte(charset) ? Charsets.table(charset) : null;
    if (characters != null && mergesLineEnds) {
      characters[NL] = NEXT_LINE;
    }
    for (int b = 0; b < comesBack.length && charset.canEncode(); b++) {
      byte[] one = {(byte) b};
      String text = decode(one);
      comesBack[b] = text.indexOf(0xFFFD) < 0 && Arrays.equals(encode(text), one);
    }
  }

  public static CodePage of(Charset charset) {
    return ALL.computeIfAbsent(charset, CodePage::new);
  }

  /** Whether it differs from Java's character set of the same name. */
  public boolean isCorrected() {
    return mergesLineEnds;
  }

  /** Whether every character takes one byte, and no two bytes stand for the same one. */
  public boolean isOneToOne() {
    int[] table = characters;
    return table != null
        && IntStream.range(0, table.length).allMatch(b -> table[b] < 0 || comesBack[b]);
  }

  /** Whether each of some bytes is a character on its own that is encoded as the same byte. */
  public boolean eachComesBack(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && comesBack[bytes[at] & 0xFF]) {
      at++;
    }
    return at == to;
  }

  /** A character that it lacks becomes a replacement. */
  public byte[] encode(String text) {
    byte[] bytes = text.getBytes(charset);
    if (mergesLineEnds && text.indexOf('\n') >= 0) {
      // No half of a double-byte character is 15, so line ends and NLs pair up in order.
      int at = -1;
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (c == '\n' || c == NEXT_LINE) {
          do {
            at++;
          } while (at < bytes.length && bytes[at] != NL);
          if (c == '\n' && at < bytes.length) {
            bytes[at] = LF;
          }
        }
      }
    }
    return bytes;
  }

  /** Whether some bytes decode to exactly a text. */
  public boolean spells(byte[] bytes, String text) {
    if (characters != null) {
      boolean same = bytes.length == text.length();
      for (int i = 0; same && i < bytes.length; i++) {
        same = characters[bytes[i] & 0xFF] == text.charAt(i);
      }
      return same;
    }
    return text.equals(decode(bytes));
  }

  private String decode(byte[] bytes) {
    char[] decoded = new String(bytes, charset).toCharArray();
    correct(bytes, 0, decoded, decoded.length);
    return new String(decoded);
  }

  /** Corrects the characters that Java has decoded from the bytes at an index. */
  void correct(byte[] bytes, int from, char[] decoded, int length) {
    for (int i = 0, at = from; mergesLineEnds && i < length; i++) {
      if (decoded[i] == '\n') {
        while (bytes[at] != NL && bytes[at] != LF) {
          at++;
        }
        decoded[i] = bytes[at++] == NL ? NEXT_LINE : '\n';
      }
    }
  }
}
