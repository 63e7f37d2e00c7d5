package dev.bytemill.kernel.strings;

import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.simd.Words;

/**
 * Runs, or pieces of long ones, packed into one array: a header of two words, and then the text.
 * This reads them in order.
 */
final class Pieces {
  /** The run began before this piece. */
  static final int CONTINUED = 1;

  /** The run goes on after this piece. */
  static final int OPEN = 2;

  static final int MAX_ENCODINGS = 64;
  private static final int HEADER = 2 * Long.BYTES;
  private static final int LENGTH_BITS = 28;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  final byte[] bytes;
  long offset;
  int length;
  int encoding;
  int flags;
  int textStart;
  int textLength;

  Pieces(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Starts a piece, whose text the caller then appends. Returns where it is, for {@link #end}. */
  static int begin(ByteBuilder out, long offset) {
    out.addLittleEndian(offset, Long.BYTES);
    out.addLittleEndian(0, Long.BYTES);
    return out.size();
  }

  static void end(ByteBuilder out, int textStart, long length, int encoding, int flags) {
    Words.putLong(
        out.array(),
        textStart - Long.BYTES,
        ((long) (encoding << 2 | flags) << LENGTH_BITS | length) << LENGTH_BITS
            | (out.size() - textStart));
  }

  boolean next() {
    int at = textStart + textLength;
    if (at == bytes.length) {
      return false;
    }
    long word = Words.getLong(bytes, at + Long.BYTES);
    offset = Words.getLong(bytes, at);
    textStart = at + HEADER;
    textLength = (int) word & LENGTH_MASK;
    length = (int) (word >>> LENGTH_BITS) & LENGTH_MASK;
    flags = (int) (word >>> (2 * LENGTH_BITS)) & (CONTINUED | OPEN);
    encoding = (int) (word >>> (2 * LENGTH_BITS + 2));
    return true;
  }
}
