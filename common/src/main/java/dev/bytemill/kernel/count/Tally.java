package dev.bytemill.kernel.count;

/** The running counts of one fold. */
final class Tally {
  long bytes;
  long lines;
  long words;
  long chars;
  long crlf;
  long firstInvalid = Counts.NONE;
  long lineStart = Counts.NONE;
  long longest;
  private long firstEnd = Counts.NONE;

  /** Measures the open line, which ends at one offset; the next starts at another. */
  void endLine(long end, long next) {
    if (lineStart == Counts.NONE) {
      firstEnd = end;
    } else {
      longest = Math.max(longest, end - lineStart);
    }
    lineStart = next;
  }

  void invalidAt(long offset) {
    if (firstInvalid == Counts.NONE) {
      firstInvalid = offset;
    }
  }

  Counts counts() {
    return new Counts(bytes, lines, words, chars, crlf, firstInvalid, firstEnd, lineStart, longest);
  }
}
