package dev.bytemill.kernel.strings;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.notation.Charsets;
import dev.bytemill.simd.Words;
import dev.bytemill.split.Chunk;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Marks the bytes of a buffer that belong to printable characters of one encoding, a bit for each.
 */
final class Printable {
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;
  private static final long HIGH_BITS = ~LOW_BITS;

  /** Brings the highest bits of a word's bytes together in its highest byte. */
  private static final long GATHER = 0x0002040810204081L;

  private final boolean utf8;
  private final boolean eightBit;
  private final int width;

  /** In UTF-16 and UTF-32, which byte of a character is the one that is not zero. */
  private final int place;

  /**
   * For an encoding of single bytes other than ASCII: each printable byte's character, or else 0.
   */
  private final char @Nullable [] characters;

  Printable(String encoding) {
    eightBit = encoding.equals(EightBit.NAME);
    Charset charset = eightBit ? US_ASCII : Charset.forName(encoding);
    String name = charset.name();
    utf8 = name.equals("UTF-8");
    width = Charsets.unit(charset);
    place = name.endsWith("BE") ? width - 1 : 0;
    if (name.matches("US-ASCII|UTF-8|UTF-(16|32)[LB]E")) {
      characters = null;
    } else if (Charsets.isSingleByte(charset)) {
      int[] table = Charsets.table(charset);
      characters = new char[table.length];
      for (int b = 0; b < table.length; b++) {
        characters[b] = table[b] >= 0 && isPrintable(table[b]) ? (char) table[b] : 0;
      }
    } else {
      throw Failure.usage(
          "strings cannot read "
              + charset
              + "; use ASCII, UTF-8, UTF-16, UTF-32 or an encoding of single bytes");
    }
  }

  /**
   * Unassigned characters count, so that the result does not depend on the JVM's version of
   * Unicode.
   */
  private static boolean isPrintable(int c) {
    return c == '\t'
        || !(Character.isISOControl(c)
            || (c >= 0x2028 && c <= 0x202E)
            || (c >= 0x2066 && c <= 0x2069)
            || (c >= 0xD800 && c <= 0xF8FF)
            || c == 0xFEFF
            || (c & 0xFFFE) == 0xFFFE
            || c >= 0x40000);
  }

  int width() {
    return width;
  }

  /** The words that {@link #mark} fills for a chunk; the last is always empty. */
  static int words(Chunk chunk) {
    return (chunk.limit() + Long.SIZE - 1) / Long.SIZE + 1;
  }

  /** Marks all that can be seen of a chunk, using a second array of the same length for itself. */
  void mark(Chunk chunk, long[] bits, long[] scratch) {
    byte[] bytes = chunk.bytes();
    int words = words(chunk) - 1;
    if (characters == null) {
      markAscii(bytes, words, bits, eightBit ? HIGH_BITS : 0);
    } else {
      markByTable(bytes, words, bits, characters);
    }
    clip(chunk, bits);
    if (utf8) {
      markSequences(chunk, bits);
    } else if (width > 1) {
      markZeros(bytes, words, scratch);
      clip(chunk, scratch);
      markUnits(words, bits, scratch);
    }
  }

  private static void clip(Chunk chunk, long[] bits) {
    Arrays.fill(bits, 0, chunk.floor() / Long.SIZE, 0);
    bits[chunk.floor() / Long.SIZE] &= -1L << chunk.floor();
    bits[chunk.limit() / Long.SIZE] &= ~(-1L << chunk.limit());
    bits[words(chunk) - 1] = 0;
  }

  /** {@code high} has the highest bit of each byte set if bytes over 127 are printable too. */
  private static void markAscii(byte[] bytes, int words, long[] bits, long high) {
    for (int w = 0; w < words; w++) {
      long marks = 0;
      for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
        long word = Words.getLong(bytes, w * Long.SIZE + i);
        long low = word & LOW_BITS;
        long visible = (low + (0x80 - ' ') * ONES) & ~(low + ONES);
        long tab = ~((low ^ '\t' * ONES) + LOW_BITS);
        marks |= ((((visible | tab) & ~word & HIGH_BITS) | (word & high)) * GATHER) >>> 56 << i;
      }
      bits[w] = marks;
    }
  }

  private static void markZeros(byte[] bytes, int words, long[] bits) {
    for (int w = 0; w < words; w++) {
      long marks = 0;
      for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
        long word = Words.getLong(bytes, w * Long.SIZE + i);
        marks |= ((~(((word & LOW_BITS) + LOW_BITS) | word) & HIGH_BITS) * GATHER) >>> 56 << i;
      }
      bits[w] = marks;
    }
  }

  private static void markByTable(byte[] bytes, int words, long[] bits, char[] table) {
    for (int w = 0; w < words; w++) {
      long marks = 0;
      for (int i = Long.SIZE - 1; i >= 0; i--) {
        marks = 2 * marks + (-table[bytes[w * Long.SIZE + i] & 0xFF] >>> 31);
      }
      bits[w] = marks;
    }
  }

  /**
   * As in GNU strings, wide characters are only those of ASCII: nearly any other two bytes are one
   * too.
   */
  private void markUnits(int words, long[] bits, long[] zeros) {
    long before = 0;
    for (int w = 0; w < words; w++) {
      long starts = -1;
      for (int i = 0; i < width; i++) {
        long[] needed = i == place ? bits : zeros;
        starts &= needed[w] >>> i | needed[w + 1] << 1 << (Long.SIZE - 1 - i);
      }
      bits[w] = starts;
      for (int i = 1; i < width; i++) {
        bits[w] |= starts << i | before >>> (Long.SIZE - i);
      }
      before = starts;
    }
  }

  private static void markSequences(Chunk chunk, long[] bits) {
    byte[] bytes = chunk.bytes();
    for (int at = chunk.floor(); at < chunk.limit(); at += Long.BYTES) {
      long word = Words.getLong(bytes, at);
      long next = Words.getLong(bytes, at + 1);
      for (long leads = word & word << 1 & next & ~(next << 1) & HIGH_BITS;
          leads != 0;
          leads &= leads - 1) {
        int lead = at + Long.numberOfTrailingZeros(leads) / Byte.SIZE;
        for (int i = lead + printableSequence(bytes, lead) - 1; i >= lead; i--) {
          bits[i / Long.SIZE] |= 1L << i;
        }
      }
    }
  }

  /** The length of the printable, well-formed character at a lead byte; 0 if there is none. */
  private static int printableSequence(byte[] bytes, int lead) {
    int length = Integer.numberOfLeadingZeros(~bytes[lead] << 24);
    if (length > 4) {
      return 0;
    }
    int c = bytes[lead] & 0x7F >> length;
    for (int i = 1; i < length; i++) {
      if ((bytes[lead + i] & 0xC0) != 0x80) {
        return 0;
      }
      c = c << 6 | (bytes[lead + i] & 0x3F);
    }
    return c >= (length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000) && isPrintable(c) ? length : 0;
  }

  /** How many characters a run has. */
  int count(byte[] bytes, int from, int to) {
    int count = (to - from) / width;
    for (int i = from; utf8 && i < to; i++) {
      count -= (bytes[i] & 0xC0) == 0x80 ? 1 : 0;
    }
    return count;
  }

  /**
   * Appends any part of a run as UTF-8, or one of {@link EightBit} as it is. The parts of a run add
   * up, wherever it is cut.
   */
  void addText(byte[] bytes, int from, int to, ByteBuilder out) {
    if (characters == null && width == 1) {
      out.add(bytes, from, to - from);
      return;
    }
    for (int i = from; i < to; i++) {
      char c = characters == null ? (char) bytes[i] : characters[bytes[i] & 0xFF];
      if (c >= 0x80) {
        out.add(String.valueOf(c));
      } else if (c != 0) {
        out.add(c);
      }
    }
  }
}
