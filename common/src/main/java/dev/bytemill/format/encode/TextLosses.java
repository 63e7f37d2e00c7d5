package dev.bytemill.format.encode;

import dev.bytemill.format.layout.CodePage;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.table.ValueList;
import dev.bytemill.notation.Charsets;
import dev.bytemill.simd.Words;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The part of {@link Losses} for text. What the user asks to trim does not count. */
final class TextLosses {
  /** In these, no character has two forms. */
  private static final Set<String> UNICODE = Set.of("UTF-8", "UTF-16LE", "UTF-16BE");

  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;

  private TextLosses() {}

  /** Null if every value comes back. */
  static Loss.@Nullable Test of(TextType type, boolean spacePadded, boolean lines) {
    Loss.Test padding = padding(type, spacePadded && !type.trim(), lines);
    Loss.Test characters = characters(type);
    return padding == null || characters == null
        ? (padding == null ? characters : padding)
        : (bytes, at) -> padding.applies(bytes, at) || characters.applies(bytes, at);
  }

  private static Loss.@Nullable Test padding(TextType type, boolean spaces, boolean lines) {
    int size = type.size();
    int unit = Math.min(size, Charsets.unit(Charset.forName(type.charset())));
    // Where text is padded with spaces, NULs come back only as the whole of an empty field.
    Loss.Test endsInNul =
        (bytes, at) ->
            bytes[at + size - 1] == 0
                && areNuls(bytes, at + size - unit, at + size)
                && (lines || !areNuls(bytes, at, at + size));
    if (type.form() != TextType.Form.CHAR) {
      return spaces && size > 0 ? endsInNul : null;
    }
    Loss.Test goesOn =
        unit == 1
            ? (bytes, at) -> goesOnAfterNul(bytes, at, size)
            : (bytes, at) -> goesOnAfterNul(bytes, at, size, unit);
    return spaces && size > 0
        ? (bytes, at) -> endsInNul.applies(bytes, at) || goesOn.applies(bytes, at)
        : goesOn;
  }

  /** Whether a NUL is followed by another byte. It looks at eight bytes at a time. */
  private static boolean goesOnAfterNul(byte[] bytes, int at, int size) {
    long before = 0;
    for (int i = 0; i < size; i += Long.BYTES) {
      long word = Words.getLong(bytes, at + i);
      word &= -1L >>> (Byte.SIZE * Math.max(0, i + Long.BYTES - size));
      long others = (((word & LOW_BITS) + LOW_BITS) | word) & ~LOW_BITS;
      long nuls = ~others & ~LOW_BITS;
      if ((((nuls << Byte.SIZE) | before) & others) != 0) {
        return true;
      }
      before = nuls >>> (Long.SIZE - Byte.SIZE);
    }
    return false;
  }

  private static boolean goesOnAfterNul(byte[] bytes, int at, int size, int unit) {
    int nul = at;
    while (nul < at + size && !areNuls(bytes, nul, Math.min(nul + unit, at + size))) {
      nul += unit;
    }
    return !areNuls(bytes, nul, at + size);
  }

  private static boolean areNuls(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** A text is encoded again only if it has a byte that does not come back on its own. */
  private static Loss.@Nullable Test characters(TextType type) {
    Charset charset = Charset.forName(type.charset());
    if (UNICODE.contains(charset.name()) || !charset.canEncode()) {
      return null;
    }
    CodePage page = CodePage.of(charset);
    if (page.isOneToOne()) {
      return null;
    }
    TextType whole = new TextType(type.size(), type.charset(), false, type.form());
    ValueType.Decoder decoder = whole.decoder();
    TextEncoder encoder = new TextEncoder(whole, false, false, new Doubts());
    ValueList found = new ValueList();
    return (bytes, at) -> {
      int end = at + type.size();
      if ((type.form() != TextType.Form.DBCS && page.eachComesBack(bytes, at, end))
          || !decoder.decode(bytes, at, found)) {
        return false;
      }
      byte[] again = encoder.content(String.valueOf(found.values().remove(0)));
      return again.length > type.size()
          || !Arrays.equals(again, 0, again.length, bytes, at, at + again.length)
          || !areNuls(bytes, at + again.length, end);
    };
  }
}
