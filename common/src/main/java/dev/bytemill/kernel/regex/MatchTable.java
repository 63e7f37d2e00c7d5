package dev.bytemill.kernel.regex;

import org.jspecify.annotations.Nullable;

/** The matches at all starts of one stretch of a buffer, worked out by a {@link ReverseScan}. */
final class MatchTable {
  /** The length of a match that may go on past the horizon, and that only the DFA can tell. */
  static final int UNKNOWN = -1;

  private static final int MIN_STARTS = 4096;

  private final ReverseScan scan;
  private final UnitBuffer units;
  private final int horizon;
  private final int from;
  private final int to;
  private final int edge;
  private final boolean inputEnds;
  private int @Nullable [] shortest;
  private int @Nullable [] longest;

  /** It covers as many starts as it must read past them, so that half of the reading is of use. */
  MatchTable(ReverseScan scan, UnitBuffer units, int from, int horizon) {
    this.scan = scan;
    this.units = units;
    this.horizon = horizon;
    this.from = from;
    // A buffer shows more than the horizon after each start, unless the input ends before that.
    inputEnds = from + horizon >= units.limit();
    to =
        inputEnds
            ? units.limit()
            : Math.min(units.limit() - horizon, from + Math.max(MIN_STARTS, horizon));
    edge = Math.min(units.limit(), to + horizon + units.alphabet().width());
  }

  /** What it costs to make one, in steps of the scan for each step of the automaton. */
  static long cost(int horizon) {
    return Math.max(MIN_STARTS, horizon) + (long) horizon;
  }

  boolean covers(int start) {
    return start < to;
  }

  /** The length of the shortest match at a start; 0 if none ends within the horizon. */
  int shortest(int start) {
    if (shortest == null) {
      shortest = scan.scores(units, from, to, edge, -1, ReverseScan.NONE);
    }
    int score = shortest[(start - from) / units.alphabet().width()];
    return score == ReverseScan.NONE || -score - start > horizon ? 0 : -score - start;
  }

  /** The length of the longest match at a start; 0 if there is none; or {@link #UNKNOWN}. */
  int longest(int start) {
    if (longest == null) {

      longest =
          scan.scores(units, from, to, edge, 1, inputEnds ? ReverseScan.NONE : ReverseScan.OPEN);
    }
    int score = longest[(start - from) / units.alphabet().width()];
    return score == ReverseScan.NONE ? 0 : score - start > horizon ? UNKNOWN : score - start;
  }
}
