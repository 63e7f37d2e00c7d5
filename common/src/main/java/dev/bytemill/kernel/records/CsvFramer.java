package dev.bytemill.kernel.records;

import dev.bytemill.notation.Sizes;

/**
 * Finds the ends of CSV rows: line ends outside quotes. A quote opens only at the start of a value.
 * With a separator that is no byte, as for JSON Lines, quotes mean nothing.
 */
final class CsvFramer extends Framer {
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
    for (; end < most; end++) {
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

  @Override
  void select(RecordView view, int number, int size, int limit) {
    view.length = length;
  }
}
