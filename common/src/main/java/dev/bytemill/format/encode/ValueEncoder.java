package dev.bytemill.format.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.EditedType;
import dev.bytemill.format.layout.ScaledType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.ZonedType;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Writes values of one type, for one thread. A value is text, a number, a boolean, bytes or null.
 */
final class ValueEncoder {
  /** Writes a value that is not null, or fails with the reason why it does not fit. */
  interface Writer {
    void write(Object value, byte[] bytes, int at);
  }

  private final ValueType type;
  private final Writer writer;
  private final byte[] blank;

  ValueEncoder(ValueType type, Encoding encoding) {
    Writer number = new NumberEncoders(encoding.numbers()).of(type, 0);
    this.type = type;
    this.writer =
        number != null
            ? number
            : type instanceof TextType text ? text(text, encoding.spacePadded()) : this::other;
    ValueType stored = type instanceof ScaledType scaled ? scaled.stored() : type;
    this.blank =
        stored instanceof ZonedType zoned
            ? new byte[] {(byte) (zoned.ebcdic() ? 0x40 : ' ')}
            : stored instanceof EditedType edited
                ? " ".getBytes(Charset.forName(edited.charset()))
                : new byte[1];
  }

  void write(@Nullable Object value, byte[] bytes, int at) {
    if (value != null
        && !(value instanceof String text && !(type instanceof TextType) && text.isBlank())) {
      writer.write(value, bytes, at);
    } else if (type instanceof BitsType) {
      writer.write("0", bytes, at);
    } else {
      fill(bytes, at, at + type.size(), blank);
    }
  }

  private static void fill(byte[] bytes, int from, int to, byte[] unit) {
    for (int i = from; i < to; i++) {
      bytes[i] = unit[unit.length == 1 ? 0 : (i - from) % unit.length];
    }
  }

  private void other(Object value, byte[] bytes, int at) {
    String text =
        value instanceof byte[] raw ? HexFormat.of().formatHex(raw) : value.toString().strip();
    if (type instanceof BoolType && text.matches("(?i)true|false|0|1")) {
      bytes[at] = (byte) (text.matches("(?i)true|1") ? 1 : 0);
    } else if (type instanceof BytesType
        && text.length() == 2 * type.size()
        && text.chars().allMatch(HexFormat::isHexDigit)) {
      System.arraycopy(HexFormat.of().parseHex(text), 0, bytes, at, type.size());
    } else {
      throw Failure.data(
          "expected "
              + (type instanceof BoolType ? "true or false" : 2L * type.size() + " hex digits")
              + "; correct it");
    }
  }

  private static Writer text(TextType type, boolean spacePadded) {
    Charset charset = Charset.forName(type.charset());
    CharsetEncoder encoder = charset.newEncoder();
    boolean shifted = type.form() == TextType.Form.DBCS;
    byte[] space = shifted ? new byte[] {0x40} : " ".getBytes(charset);
    byte[] nul = new byte[1];
    return (value, bytes, at) -> {
      String text = value instanceof byte[] raw ? HexFormat.of().formatHex(raw) : value.toString();
      byte[] encoded = text.getBytes(charset);

      if ((!charset.equals(UTF_8) || text.length() != encoded.length || text.contains("?"))
          && !encoder.canEncode(text)) {
        throw Failure.data(
            "it has a character that " + charset + " lacks; correct it, or give another --charset");
      } else if (type.form() == TextType.Form.CHAR && text.indexOf(0) >= 0) {
        throw Failure.data("it holds a NUL, at which a char field ends; use text(N)");
      } else if (shifted
          && encoded.length > 0
          && (encoded.length != 2 * text.length() + 2 || encoded[0] != 0x0E)) {
        throw Failure.data("it has a character that is not double-byte; correct it");
      }
      int skip = shifted && encoded.length > 0 ? 1 : 0;
      int length = encoded.length - 2 * skip;
      if (length > type.size()) {
        throw Failure.data("it takes " + length + " bytes; shorten it, or use a longer field");
      }
      System.arraycopy(encoded, skip, bytes, at, length);
      boolean spaces = type.trim() || (spacePadded && length > 0);
      fill(bytes, at + length, at + type.size(), spaces ? space : nul);
    };
  }
}
