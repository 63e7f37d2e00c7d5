package dev.bytemill.format.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.CodePage;
import dev.bytemill.format.layout.TextType;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Writes text fields of one type, for one thread. */
final class TextEncoder implements ValueEncoder.Writer {
  private static final byte[] NUL = {0};
  private static final byte SHIFT_OUT = 0x0E;

  private final TextType type;
  private final Charset charset;
  private final CodePage page;
  private final boolean spacePadded;
  private final boolean lines;
  private final byte[] space;
  private final Doubts doubts;

  /** With {@code lines}, the records are those of a text file, where even empty text is spaces. */
  TextEncoder(TextType type, boolean spacePadded, boolean lines, Doubts doubts) {
    this.type = type;
    this.charset = Charset.forName(type.charset());
    this.page = CodePage.of(charset);
    this.spacePadded = spacePadded;
    this.lines = lines;
    this.doubts = doubts;
    // One space alone may come with a byte-order mark.
    byte[] two = "  ".getBytes(charset);
    this.space =
        type.form() == TextType.Form.DBCS
            ? new byte[] {0x40}
            : Arrays.copyOfRange(two, " ".getBytes(charset).length, two.length);
  }

  /** What fills a field that is null. */
  byte[] blank() {
    return lines ? space : NUL;
  }

  @Override
  public void write(Object value, byte[] bytes, int at) {
    String text = text(value);
    byte[] encoded = page.encode(text);
    if (!isExact(encoded, text)) {
      if (!charset.newEncoder().canEncode(text)) {
        throw Failure.data(
            "it has a character that " + charset + " lacks; correct it, or give another --charset");
      }
      doubts.add(Doubt.OTHER_CHARACTER);
    }
    if (type.form() == TextType.Form.CHAR && text.indexOf(0) >= 0) {
      throw Failure.data("it holds a NUL, at which a char field ends; use text(N)");
    } else if (type.form() == TextType.Form.DBCS
        && encoded.length > 0
        && (encoded.length != 2 * text.length() + 2 || encoded[0] != SHIFT_OUT)) {
      throw Failure.data("it has a character that is not double-byte; correct it");
    }
    byte[] content = unshifted(encoded);
    if (content.length > type.size()) {
      throw Failure.data(
          "it takes " + content.length + " bytes; shorten it, or use a longer field");
    }
    place(content, true, bytes, at);
  }

  private boolean isExact(byte[] encoded, String text) {
    if (!charset.equals(UTF_8)) {
      return page.spells(encoded, text);
    }
    // UTF-8 lacks only halves of surrogate pairs, which become question marks.
    for (byte b : encoded) {
      if (b == '?') {
        return page.spells(encoded, text);
      }
    }
    return true;
  }

  /** The bytes of a value that {@link #write} has accepted, without padding. */
  byte[] content(Object value) {
    return unshifted(page.encode(text(value)));
  }

  private byte[] unshifted(byte[] encoded) {
    return type.form() == TextType.Form.DBCS && encoded.length > 0
        ? Arrays.copyOfRange(encoded, 1, encoded.length - 1)
        : encoded;
  }

  /** Whether such content starts at the first byte of the field, however the rest is filled. */
  boolean startsAtLeft(byte[] content, boolean usualPadding) {
    return content.length == type.size()
        || (!type.trim() && !(usualPadding && type.justifiedRight()));
  }

  /**
   * Fills a field with content and its usual padding, or else with the NULs that decoding drops.
   */
  void place(byte[] content, boolean usualPadding, byte[] bytes, int at) {
    boolean spaces = usualPadding && (type.trim() || lines || (spacePadded && content.length > 0));
    int rest = type.size() - content.length;
    boolean right = spaces && type.justifiedRight();
    System.arraycopy(content, 0, bytes, right ? at + rest : at, content.length);
    int padAt = right ? at : at + content.length;
    ValueEncoder.fill(bytes, padAt, padAt + rest, spaces ? space : NUL);
  }

  private static String text(Object value) {
    if (value instanceof String text) {
      return text;
    } else if (value instanceof Typed typed && !typed.readable()) {
      throw Failure.data("this type has no text; use bytes(N), or convert the column first");
    } else if (value instanceof byte[] raw) {
      try {
        return UTF_8.newDecoder().decode(ByteBuffer.wrap(raw)).toString();
      } catch (CharacterCodingException e) {
        throw Failure.data("its bytes are not UTF-8 text; correct it, or use bytes(N)");
      }
    }
    return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
  }
}
