package dev.bytemill.kernel.regex;

import java.util.Arrays;

/**
 * Rules out many starts in one pass, with an automaton that begins a match at every unit. It pays
 * where each start would be followed far and in vain, as for {@code a+b} in a run of {@code a}.
 */
final class MatchFilter {
  private static final int IDLE_CHECK = 16;

  private final Dfa dfa;
  private final int width;
  private final int horizon;

  /** For each place of a start within a unit: no match starts before this index. */
  private final int[] emptyUntil;

  /** A match ends here, so nothing more can be ruled out before. */
  private final int[] matchEnd;

  MatchFilter(Nfa nfa, Alphabet alphabet, DfaMemory memory, int horizon) {
    this.dfa = new Dfa(nfa.unanchored(alphabet.size()), alphabet, memory);
    this.width = alphabet.width();
    this.horizon = horizon;
    emptyUntil = new int[width];
    matchEnd = new int[width];
  }

  void reset() {
    Arrays.fill(emptyUntil, 0);
    Arrays.fill(matchEnd, 0);
  }

  /**
   * True only if no match starts at an index, which is above any asked for since {@link #reset}.
   */
  boolean rulesOut(UnitBuffer units, int start) {
    int place = start & (width - 1);
    if (start >= emptyUntil[place] && start >= matchEnd[place]) {
      scan(units, start, place);
    }
    return start < emptyUntil[place];
  }

  /** For a start that was just ruled out: whether some match was under way up to its horizon. */
  boolean isOpenAtHorizon(UnitBuffer units, int start) {
    int place = start & (width - 1);
    return start + horizon < Math.min(units.limit(), Math.max(emptyUntil[place], matchEnd[place]));
  }

  private void scan(UnitBuffer units, int start, int place) {
    int row = dfa.start(units.before(start));
    int at = start;
    while (at <= units.limit()) {
      for (int i = 0; i < IDLE_CHECK && at <= units.limit(); i++) {
        int entry = dfa.transition(row, dfa.column(units.at(at)));
        if ((entry & 1) != 0) {
          emptyUntil[place] = at - horizon;
          matchEnd[place] = at;
          return;
        }
        row = entry >>> 1;
        at += width;
      }
      if (dfa.state(row).steps().length == 1) {
        break; // No match is under way.
      }
    }
    emptyUntil[place] = at;
  }
}
