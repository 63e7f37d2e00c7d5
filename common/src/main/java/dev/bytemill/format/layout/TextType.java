package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import java.nio.charset.Charset;
import java.util.Locale;

/**
 * Text.
 *
 * @param trim whether decoding drops white space at both ends
 * @param justifiedRight whether encoding pads a short value on the left. Decoding does not depend
 *     on it, so it is no part of {@link #toString}, which the fingerprints of checkpoints hold.
 */
public record TextType(int size, String charset, boolean trim, Form form, boolean justifiedRight)
    implements ValueType {
  /** Text that starts at the left of its field. */
  public TextType(int size, String charset, boolean trim, Form form) {
    this(size, charset, trim, form, false);
  }

  /** Which bytes are the text. */
  public enum Form {
    /** Those before the first NUL character. */
    CHAR,
    /** All but the NUL characters at the end. */
    TEXT,
    /** The same, as double-byte characters of a mixed code page, without their shift codes. */
    DBCS
  }

  @Override
  public Column column(String name) {
    return Column.of(name, Column.Kind.TEXT);
  }

  @Override
  public Decoder decoder() {
    if (form != Form.DBCS) {
      return new TextDecoder(size, Charset.forName(charset), trim, form == Form.CHAR);
    }
    Decoder mixed = new TextDecoder(size + 1, Charset.forName(charset), trim, false);
    byte[] shifted = new byte[size + 1];
    shifted[0] = 0x0E;
    return (bytes, at, sink) -> {
      System.arraycopy(bytes, at, shifted, 1, size);
      return mixed.decode(shifted, 0, sink);
    };
  }

  @Override
  public String toString() {
    return form.name().toLowerCase(Locale.ROOT)
        + "("
        + size
        + ","
        + charset
        + ")"
        + (trim ? " trimmed" : "");
  }
}
