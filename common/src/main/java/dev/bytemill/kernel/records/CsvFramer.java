package dev.bytemill.kernel.records;

import dev.bytemill.notation.Sizes;
import dev.bytemill.simd.Words;

/**
 * Finds the ends of CSV rows: line ends outside quotes. A quote opens only at the start of a value.
 * With a separator that is no byte, as for JSON Lines, quotes mean nothing.
 */
final class CsvFramer extends Framer {
  private static final long ONES = 0x0101010101010101L;

  private int length;

  CsvFramer(Decoding decoding) {
    super(decoding);
  }

  @Override
  boolean mayFollow(byte b) {
    return b == '\n' || b == '\r';
  }

  @Override
  int measure(byte[] bytes, int at, int limit, boolean firstOfFile) {
    int most = Math.min(limit, at + longest + 1);
    boolean quoted = false;
    int closed = -1;
    int end = at;
    for (; (end = nextSpecial(bytes, end, most)) < most; end++) {
      byte b = bytes[end];
      if (b == '"'
          && framing.extra() <= Byte.MAX_VALUE
          && (quoted || end == at || end == closed + 1 || bytes[end - 1] == framing.extra())) {
        quoted = !quoted;
        closed = end;
      } else if (b <= '\r' && !quoted && mayFollow(b)) {
        break;
      }
    }
    length = end - at;
    if (quoted || length > longest) {
      return bad(
          (quoted ? "a quote is not closed" : "the row does not end")
              + " within the limit of "
              + Sizes.show(longest)
              + " for a row; correct it");
    }
    return length
        + (end == limit
            ? 0
            : bytes[end] == '\r' && bytes[end + 1] == '\n' && end + 1 < limit ? 2 : 1);
  }

  /**
   * The first quote or control character up to CR, or {@code to}. It looks at eight bytes at a
   * time.
   */
  private static int nextSpecial(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at += Long.BYTES) {
      long word = Words.getLong(bytes, at);
      long quotes = word ^ ('"' * ONES);
      long found =
          (((word - ('\r' + 1) * ONES) & ~word) | ((quotes - ONES) & ~quotes)) & (ONES << 7);
      if (found != 0) {
        return Math.min(to, at + Long.numberOfTrailingZeros(found) / Byte.SIZE);
      }
    }
    return to;
  }

  @Override
  void select(RecordView view, int number, int size, int limit) {
    view.length = length;
  }
}
