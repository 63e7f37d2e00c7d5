package dev.bytemill.kernel.regex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the match of one expression that starts at a given index. Trying ascending indexes of a
 * buffer takes linear time in all. It belongs to one thread.
 *
 * <p>A DFA does nearly all the work. Where its runs overlap, a {@link RunMemo} and a {@link
 * MatchFilter} keep it from reading the same bytes again. Neither helps with a large counted
 * repeat, so such an expression turns to a {@link MatchTable} once the DFA has cost as much as that
 * would.
 */
public final class AnchoredMatcher {
  /** Runs are compared at every 32nd byte, and only if an earlier one has passed it. */
  private static final int MEMO_STEP = 32;

  /** What a run returns if it would cost more than a table. */
  private static final int TOO_COSTLY = -1;

  private final Program program;
  private final DfaMemory memory;
  private final Dfa dfa;
  private final RunMemo memo = new RunMemo();
  private final int width;
  private final int horizon;

  /** It looks for no longer match once it has one of more bytes than this. */
  private final int enough;

  private final @Nullable ReverseScan scan;
  private final int scanSteps;

  /** One for each place of a start within a unit. */
  private final @Nullable MatchTable[] tables;

  private @Nullable MatchFilter filter;
  private UnitBuffer units;
  private int furthest;
  private int gaveUpAt;
  private int lastStart;

  /** How much more the DFA has cost of late than tables would have, in steps of a scan. */
  private long excess;

  /** A matcher that knows no match of more than {@code horizon} bytes. */
  public AnchoredMatcher(Program program, DfaMemory memory, int horizon, boolean longest) {
    this.program = program;
    this.memory = memory;
    this.dfa = new Dfa(program.nfa(), program.alphabet(), memory);
    this.width = program.alphabet().width();
    this.horizon = horizon;
    this.enough = longest ? horizon : 0;
    Nfa counted = program.counted();
    this.scan = counted == null ? null : new ReverseScan(counted, program.alphabet());
    this.scanSteps = counted == null ? 0 : counted.steps().size();
    this.tables = new MatchTable[width];
    this.units = UnitBuffer.of(new byte[0], 0, 0, false, program.alphabet());
  }

  /**
   * Starts on a buffer. Lines end at both edges of {@code [floor, limit)}.
   *
   * @param first whether the input starts at {@code floor}
   */
  public void begin(byte[] bytes, int floor, int limit, boolean first) {
    units = UnitBuffer.of(bytes, floor, limit, first, program.alphabet());
    if (filter != null) {
      filter.reset();
    }
    furthest = 0;
    gaveUpAt = -1;
    lastStart = 0;
  }

  /**
   * Frees what it remembers of the buffer, and gives the first start whose match may have been open
   * at the horizon, or -1.
   */
  public int end() {
    memo.clear();
    Arrays.fill(tables, null);
    return gaveUpAt;
  }

  /**
   * The length of the match at an index, which is above any tried since {@link #begin}; 0 if there
   * is none.
   */
  public int length(int start) {
    // The filter and the memo do not know that a line starts after a byte-order mark.
    boolean remembering = furthest > start + 2 * MEMO_STEP && start > units.afterMark();
    if (scan != null) {
      return lengthByCheaperWay(scan, start, remembering);
    } else if (remembering) {
      filter =
          filter != null
              ? filter
              : new MatchFilter(program.nfa(), program.alphabet(), memory, horizon);
      if (filter.rulesOut(units, start)) {
        furthest = Math.max(furthest, start + 3 * MEMO_STEP); // The next start asks the filter too.
        noteOpen(start, filter.isOpenAtHorizon(units, start));
        return 0;
      }
    }
    return run(start, remembering, Long.MAX_VALUE);
  }

  private int lengthByCheaperWay(ReverseScan reverse, int start, boolean remembering) {
    MatchTable table = tables[start & (width - 1)];
    if (table == null || !table.covers(start)) {
      excess = Math.max(0, excess - (long) scanSteps * (start - lastStart));
      lastStart = start;
      long before = dfa.work();
      int length =
          run(start, remembering, before + scanSteps * MatchTable.cost(horizon) / 2 - excess);
      excess += dfa.work() - before;
      if (length != TOO_COSTLY) {
        return length;
      }
      excess = 0;
      table = new MatchTable(reverse, units, start, horizon);
      tables[start & (width - 1)] = table;
    }
    int length = enough > 0 ? table.longest(start) : table.shortest(start);
    if (length == MatchTable.UNKNOWN && (program.mayBeEmpty() || table.shortest(start) > 0)) {
      return run(start, remembering, Long.MAX_VALUE);
    }
    noteOpen(start, length <= 0 && gaveUpAt < 0 && table.longest(start) == MatchTable.UNKNOWN);
    return Math.max(0, length);
  }

  private void noteOpen(int start, boolean open) {
    if (open && gaveUpAt < 0) {
      gaveUpAt = start;
    }
  }

  /** Runs the DFA, unless its {@link Dfa#work} would pass {@code mostWork}. */
  private int run(int start, boolean remembering, long mostWork) {
    int row = dfa.start(units.before(start));
    int last = Math.min(start + horizon, units.limit());
    int end = start;
    int at = start;
    int steps = 0;
    boolean tooCostly = false;
    while (at <= last && !tooCostly) {
      if (remembering && at % MEMO_STEP < width) {
        steps += MEMO_STEP;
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
      tooCostly = dfa.work() + ++steps > mostWork;
    }
    dfa.addWork(steps);
    furthest = Math.max(furthest, at);
    if (remembering) {
      memo.finish(at, row == Dfa.DEAD ? null : dfa.state(row), end);
    }
    if (tooCostly) {
      return TOO_COSTLY;
    }
    noteOpen(start, row != Dfa.DEAD && end - start <= enough && last < units.limit());
    return end - start;
  }
}
