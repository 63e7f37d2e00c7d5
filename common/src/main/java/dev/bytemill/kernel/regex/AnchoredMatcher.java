package dev.bytemill.kernel.regex;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the match of one expression that starts at a given index. Trying ascending indexes of a
 * buffer takes linear time in all. It belongs to one thread.
 */
public final class AnchoredMatcher {
  /** Runs are compared at every 32nd byte, and only if an earlier one has passed it. */
  private static final int MEMO_STEP = 32;

  private final Dfa dfa;
  private final Alphabet alphabet;
  private final RunMemo memo = new RunMemo();
  private final int width;
  private final int lineEnd;
  private final int horizon;
  private final int enough;
  private final Supplier<MatchFilter> filters;
  private @Nullable MatchFilter filter;
  private UnitBuffer units;
  private int furthest;
  private boolean gaveUp;

  /**
   * A matcher that knows no match of more than {@code horizon} bytes, and looks for none that is
   * longer once it has found one of more than {@code enough}.
   */
  public AnchoredMatcher(Nfa nfa, Alphabet alphabet, DfaMemory memory, int horizon, int enough) {
    this.dfa = new Dfa(nfa, alphabet, memory);
    this.alphabet = alphabet;
    this.width = alphabet.width();
    this.lineEnd = alphabet.lineEnd().nextSetBit(0);
    this.horizon = horizon;
    this.enough = enough;
    this.filters = () -> new MatchFilter(nfa, alphabet, memory, horizon);
    this.units = new UnitBuffer(new byte[0], 0, 0, alphabet, lineEnd);
  }

  /** Starts on a buffer. Lines end at both edges of {@code [floor, limit)}. */
  public void begin(byte[] bytes, int floor, int limit) {
    units = new UnitBuffer(bytes, floor, limit, alphabet, lineEnd);
    if (filter != null) {
      filter.reset();
    }
    furthest = 0;
    gaveUp = false;
  }

  /**
   * Frees what it remembers of the buffer, and says whether a match may have been open at the
   * horizon.
   */
  public boolean end() {
    memo.clear();
    return gaveUp;
  }

  /**
   * The length of the match at an index, which is above any tried since {@link #begin}; 0 if there
   * is none.
   */
  public int length(int start) {
    boolean remembering = furthest > start + 2 * MEMO_STEP;
    if (remembering) {
      filter = filter != null ? filter : filters.get();
      if (filter.rulesOut(units, start)) {
        furthest = Math.max(furthest, start + 3 * MEMO_STEP); // The next start asks the filter too.
        gaveUp |= filter.isOpenAtHorizon(units, start);
        return 0;
      }
    }
    return run(start, remembering);
  }

  private int run(int start, boolean remembering) {
    int row = dfa.start(units.before(start));
    int last = Math.min(start + horizon, units.limit());
    int end = start;
    int at = start;
    while (at <= last) {
      if (remembering && at % MEMO_STEP < width) {
        RunMemo.Progress earlier = memo.visit(at, dfa.state(row));
        if (earlier != null) {
          end = earlier.end >= at ? earlier.end : end;
          at = earlier.at;
          row = earlier.state == null ? Dfa.DEAD : dfa.row(earlier.state);
          if (row == Dfa.DEAD || at > last || end - start > enough) {
            break;
          }
        }
      }
      int entry = dfa.transition(row, dfa.column(units.at(at)));
      end = (entry & 1) != 0 ? at : end;
      row = entry >>> 1;
      at += width;
      if (row == Dfa.DEAD || end - start > enough) {
        break;
      }
    }
    furthest = Math.max(furthest, at);
    gaveUp |= row != Dfa.DEAD && end - start <= enough && last < units.limit();
    if (remembering) {
      memo.finish(at, row == Dfa.DEAD ? null : dfa.state(row), end);
    }
    return end - start;
  }
}
