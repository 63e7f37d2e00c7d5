package dev.bytemill.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.format.table.ValueSink;
import dev.bytemill.notation.Charsets;
import dev.bytemill.simd.ScalarLoops;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a text field into UTF-8 without making a string. */
final class TextDecoder implements ValueType.Decoder {
  private final int size;
  private final int unit;
  private final boolean utf8;
  private final boolean trim;
  private final boolean endsAtNul;
  private final int @Nullable [] table;
  private final CodePage page;
  private final CharsetDecoder decoder;
  private CharBuffer chars = CharBuffer.allocate(0);
  private byte[] out = new byte[0];

  TextDecoder(int size, Charset charset, boolean trim, boolean endsAtNul) {
    this.endsAtNul = endsAtNul;
    this.size = size;
    this.unit = Charsets.unit(charset);
    this.utf8 = charset.equals(UTF_8);
    this.trim = trim;
    this.page = CodePage.of(charset);
    this.table = page.characters;
    this.decoder = charset.newDecoder();
  }

  @Override
  public boolean decode(byte[] bytes, int at, ValueSink sink) {
    int length = length(bytes, at);
    if (table != null) {
      return translate(bytes, at, at + length, table, sink);
    } else if (utf8 && isAscii(bytes, at, at + length)) {
      return put(bytes, at, at + length, sink);
    }
    if (chars.capacity() == 0) {
      chars = CharBuffer.allocate((int) Math.ceil(size * decoder.maxCharsPerByte()));
    }
    if (!decoder
            .reset()
            .decode(ByteBuffer.wrap(bytes, at, length), chars.clear(), true)
            .isUnderflow()
        || !decoder.flush(chars).isUnderflow()) {
      return false;
    }
    if (utf8) {
      return put(bytes, at, at + length, sink);
    }
    page.correct(bytes, at, chars.array(), chars.position());
    int written = 0;
    for (int i = 0; i < chars.position(); ) {
      int c = Character.codePointAt(chars.array(), i, chars.position());
      if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
        return false;
      }
      written = append(written, c);
      i += Character.charCount(c);
    }
    return put(out, 0, written, sink);
  }

  private int length(byte[] bytes, int at) {
    int end = endsAtNul ? at : at + (size + unit - 1) / unit * unit;
    if (endsAtNul) {
      while (end < at + size && (bytes[end] != 0 || !isNul(bytes, end, at + size))) {
        end += unit;
      }
    } else {
      while (end > at && isNul(bytes, end - unit, at + size)) {
        end -= unit;
      }
    }
    return Math.min(end - at, size);
  }

  private static boolean isAscii(byte[] bytes, int from, int to) {
    int all = 0;
    for (int i = from; i < to; i++) {
      all |= bytes[i];
    }
    return all >= 0;
  }

  private boolean isNul(byte[] bytes, int at, int end) {
    for (int i = at; i < Math.min(at + unit, end); i++) {
      if (bytes[i] != 0) {
        return false;
      }
    }
    return true;
  }

  private boolean translate(byte[] bytes, int at, int end, int[] characters, ValueSink sink) {
    int written = 0;
    for (int i = at; i < end; i++) {
      int c = characters[bytes[i] & 0xFF];
      if (c < 0) {
        return false;
      }

      written = append(written, c);
    }
    return put(out, 0, written, sink);
  }

  private int append(int at, int c) {
    if (out.length - at < 4) {
      out = Arrays.copyOf(out, 2 * at + 16);
    }
    if (c < 0x80) {
      out[at] = (byte) c;
      return at + 1;
    }
    int more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    out[at] = (byte) ((0xFF80 >> more) | (c >> (6 * more)));
    for (int i = 1; i <= more; i++) {
      out[at + i] = (byte) (0x80 | ((c >> (6 * (more - i))) & 0x3F));
    }
    return at + 1 + more;
  }

  private boolean put(byte[] text, int from, int to, ValueSink sink) {
    int first = from;
    int end = to;
    while (trim && first < end && ScalarLoops.isSpace(text[end - 1])) {
      end--;
    }
    while (trim && first < end && ScalarLoops.isSpace(text[first])) {
      first++;
    }
    sink.putText(text, first, end - first);
    return true;
  }
}
