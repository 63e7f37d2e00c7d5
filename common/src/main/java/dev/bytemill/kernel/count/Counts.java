package dev.bytemill.kernel.count;

/**
 * The counts of a range. Offsets that do not apply are {@link #NONE}.
 *
 * @param firstEnd where the line that was open at the range's start ends, without its line end
 * @param lastStart where the line that is open at the range's end starts
 * @param longestClosed the longest line that both starts and ends in the range
 */
public record Counts(
    long bytes,
    long lines,
    long words,
    long chars,
    long crlf,
    long firstInvalid,
    long firstEnd,
    long lastStart,
    long longestClosed) {
  public static final long NONE = -1;
  static final Counts EMPTY = new Counts(0, 0, 0, 0, 0, NONE, NONE, NONE, 0);

  Counts followedBy(Counts right) {
    long joined = lastStart != NONE && right.firstEnd != NONE ? right.firstEnd - lastStart : 0;
    return new Counts(
        bytes + right.bytes,
        lines + right.lines,
        words + right.words,
        chars + right.chars,
        crlf + right.crlf,
        firstInvalid != NONE ? firstInvalid : right.firstInvalid,
        lastStart != NONE ? firstEnd : right.firstEnd,
        right.lastStart != NONE ? right.lastStart : lastStart,
        Math.max(joined, Math.max(longestClosed, right.longestClosed)));
  }

  /** The longest line of a whole input that starts at an offset. */
  public long longestLine(long start) {
    return Math.max(longestClosed, lastStart == NONE ? 0 : start + bytes - lastStart);
  }
}
