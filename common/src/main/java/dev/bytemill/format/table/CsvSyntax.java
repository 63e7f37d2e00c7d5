package dev.bytemill.format.table;

import dev.bytemill.simd.Words;

/**
 * Says where the values and rows of CSV end. Tasks that look for their first row, the search for a
 * header and the reading of values all go through {@link #valueEnd}, so they cannot disagree.
 *
 * <p>A quote opens only at the start of a value, and within quotes two stand for one. Arrays need
 * eight bytes of room after the limit.
 */
public final class CsvSyntax {
  /** As a separator: commas, spaces and tabs all end a value. */
  public static final int SPACES = ' ';

  /** As a separator: a row is one value, in which quotes mean nothing, as in JSON Lines. */
  public static final int NONE = Integer.MAX_VALUE;

  /** In place of an end: a quote is still open at the limit. */
  public static final int UNCLOSED = -1;

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = ONES << 7;

  private final int separator;
  private final long separators;
  private final long lowBytes;

  public CsvSyntax(int separator) {
    this.separator = separator;
    this.separators = (separator == SPACES ? ',' : separator == NONE ? '\n' : separator) * ONES;
    this.lowBytes = ((separator == SPACES ? ' ' : '\r') + 1) * ONES;
  }

  public static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  /** The index of the line end after a row, or the limit, or {@link #UNCLOSED}. */
  public int rowEnd(byte[] bytes, int at, int limit) {
    int end = valueEnd(bytes, at, limit);
    while (end != UNCLOSED && end < limit && !isLineEnd(bytes[end])) {
      end = valueEnd(bytes, end + 1, limit);
    }
    return end;
  }

  /** The index of the separator or line end after a value, or the limit, or {@link #UNCLOSED}. */
  public int valueEnd(byte[] bytes, int at, int limit) {
    int end = at;
    if (at < limit && bytes[at] == '"' && separator != NONE) {
      end = closingQuote(bytes, at, limit);
      if (end == UNCLOSED) {
        return UNCLOSED;
      }
    }
    end = next(bytes, end, limit, separators, lowBytes);
    while (end < limit && !endsValue(bytes[end])) {
      end = next(bytes, end + 1, limit, separators, lowBytes);
    }
    return end;
  }

  private boolean endsValue(byte b) {
    return b == separator || isLineEnd(b) || (separator == SPACES && (b == ',' || b == '\t'));
  }

  /** The index of the quote that closes the one at an index, or {@link #UNCLOSED}. */
  public static int closingQuote(byte[] bytes, int open, int limit) {
    int quote = next(bytes, open + 1, limit, '"' * ONES, 0);
    while (quote + 1 < limit && bytes[quote + 1] == '"') {
      quote = next(bytes, quote + 2, limit, '"' * ONES, 0);
    }
    return quote < limit ? quote : UNCLOSED;
  }

  /**
   * The first byte that equals those of one word or is below those of another, or else {@code to}.
   * It looks at eight bytes at a time.
   */
  private static int next(byte[] bytes, int from, int to, long equal, long below) {
    for (int at = from; at < to; at += Long.BYTES) {
      long word = Words.getLong(bytes, at);
      long other = word ^ equal;
      long found = (((word - below) & ~word) | ((other - ONES) & ~other)) & HIGH_BITS;
      if (found != 0) {
        return Math.min(to, at + Long.numberOfTrailingZeros(found) / Byte.SIZE);
      }
    }
    return to;
  }
}
