package dev.bytemill.kernel.search;

import dev.bytemill.kernel.Longs;
import dev.bytemill.kernel.regex.AnchoredMatcher;
import dev.bytemill.kernel.regex.DfaMemory;
import dev.bytemill.kernel.search.finder.Candidates;
import dev.bytemill.kernel.search.finder.Factor;
import dev.bytemill.kernel.search.finder.Finder;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import dev.bytemill.simd.Simd;
import dev.bytemill.simd.Words;
import dev.bytemill.split.Chunk;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's search for the patterns of varying length: it finds their factors, and runs an
 * automaton only near those.
 */
final class AutomatonSearch {
  /** How many of the bytes that must lie between a start and its factor are checked beforehand. */
  private static final int CHECKED = 8;

  private static final int INDEX_BITS = 22;
  private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

  private final AutomatonPlan plan;
  private final DfaMemory memory = new DfaMemory();
  private final @Nullable AnchoredMatcher[] matchers;
  private final Candidates windows;

  /**
   * Ranges of possible starts: an automaton's place, then both ends, counted from the block's
   * start.
   */
  private final Longs ranges = new Longs();

  /**
   * For each factor, the range of starts that is being gathered. None before its end is left to
   * find.
   */
  private final int[] rangeStarts;

  private final int[] rangeEnds;
  private int from;
  private int to;
  private long gaveUpAt = Hits.NOWHERE;
  private boolean abandoned;

  AutomatonSearch(AutomatonPlan plan) {
    this.plan = plan;
    matchers = new AnchoredMatcher[plan.automata.size()];
    windows = new Candidates(plan.factors.size());
    rangeStarts = new int[plan.factors.size()];
    rangeEnds = new int[plan.factors.size()];
  }

  /**
   * Records the hits that start in a block, and says whether they and their factors fit.
   *
   * @param free for each {@link AutomatonPlan#chain}, the offset at which its last hit ends; null
   *     to record overlapping hits too
   */
  boolean find(
      Chunk chunk, int from, int to, Alignment alignment, long @Nullable [] free, Candidates out) {
    this.from = from;
    this.to = to;
    windows.reset(chunk.bytes(), from, chunk.limit());
    for (Finder finder : plan.finders) {
      finder.find(windows, from, to);
      if (windows.overflowed() && to - from > 1) {
        return false;
      }
    }
    ranges.clear();
    Arrays.fill(rangeStarts, from);
    Arrays.fill(rangeEnds, from);
    for (int h = 0; h < windows.hits.size(); h++) {
      int factor = windows.pattern(h);
      addStarts(
          factor, windows.index(h), windows.index(h) - plan.factors.get(factor).nearest() + 1);
    }
    for (int factor = 0; factor < rangeEnds.length; factor++) {
      if (isFoundPastBlock(plan.factors.get(factor))) {
        addStarts(factor, to, to);
      }
      closeRange(factor);
    }
    ranges.sort();
    int next = 0;
    while (next < ranges.size() && (!out.overflowed() || to - from == 1)) {
      next = match(chunk, next, alignment, free, out);
    }
    return !out.overflowed();
  }

  /** The first offset of a match that was still open at its horizon, since this was last asked. */
  long takeGaveUp() {
    long result = gaveUpAt;
    gaveUpAt = Hits.NOWHERE;
    return result;
  }

  /**
   * Whether overlapping hits were left out, since this was last asked. That happens after a very
   * long one, where following each of the others as far would be slow.
   */
  boolean takeAbandoned() {
    boolean result = abandoned;
    abandoned = false;
    return result;
  }

  /** Adds the starts below {@code end} from which a match can reach a factor at an index. */
  private void addStarts(int id, int index, int end) {
    Factor factor = plan.factors.get(id);
    int lowest = Math.max(rangeEnds[id], factor.unbounded() ? 0 : index - factor.furthest());
    if (end <= lowest) {
      return;
    }
    int start = Math.min(index, end + CHECKED);
    while (start > lowest && factor.before().get(windows.bytes[start - 1] & 0xFF)) {
      start--;
    }
    if (start > rangeEnds[id]) {
      closeRange(id);
      rangeStarts[id] = start;
    }
    rangeEnds[id] = end;
    rangeStarts[id] = Math.min(rangeStarts[id], end);
  }

  private void closeRange(int id) {
    if (rangeStarts[id] < rangeEnds[id]) {
      ranges.add(
          ((long) plan.owners[id] << INDEX_BITS | (rangeStarts[id] - from)) << INDEX_BITS
              | (rangeEnds[id] - from));
    }
  }

  /**
   * Whether a match that starts in the block can reach a factor that starts after it. One that may
   * lie out of sight counts too, so that the automaton sees whether it has to give a match up.
   */
  private boolean isFoundPastBlock(Factor factor) {
    int last = Math.min(to - 1 + factor.furthest(), windows.limit - factor.length());
    int at = to;
    for (; at <= last && factor.before().get(windows.bytes[at - 1] & 0xFF); at++) {
      if (factor.isAt(windows.bytes, at)) {
        return true;
      }
    }
    return at > last && factor.unbounded();
  }

  /**
   * Tries the starts of one automaton, whose ranges begin at an index, and returns the index after
   * them.
   */
  private int match(
      Chunk chunk, int first, Alignment alignment, long @Nullable [] free, Candidates out) {
    int place = (int) (ranges.get(first) >>> (2 * INDEX_BITS));
    AutomatonPlan.Automaton automaton = plan.automata.get(place);
    AutomatonPattern pattern = automaton.pattern();
    AnchoredMatcher matcher = matchers[place];
    if (matcher == null) {
      matcher =
          new AnchoredMatcher(automaton.program(), memory, pattern.horizon(), pattern.chained());
      matchers[place] = matcher;
    }
    matcher.begin(
        chunk.bytes(),
        chunk.floor(),
        chunk.limit(),
        chunk.offsetOf(chunk.floor()) == chunk.split().input().start());
    int lanes = pattern.alphabet().width();
    // For even and for odd indexes, the first at which a hit may start.
    int[] next = new int[2];
    for (int parity = 0; parity < next.length; parity++) {
      long offset = chunk.offsetOf(parity);
      next[parity] =
          lanes > 1 && !alignment.keepsParityOf(offset)
              ? to
              : free == null
                  ? from
                  : (int) Math.max(from, free[plan.chain(place, offset)] - chunk.offsetOf(0));
    }
    int at = from;
    int r = first;
    for (; r < ranges.size() && ranges.get(r) >>> (2 * INDEX_BITS) == place; r++) {
      int end = from + ((int) ranges.get(r) & INDEX_MASK);
      at = Math.max(at, from + ((int) (ranges.get(r) >>> INDEX_BITS) & INDEX_MASK));
      while (at < end) {
        if (at < next[at & 1]) {
          at = Math.max(at + 1, Math.min(next[0], next[1]));
          continue;
        } else if (!automaton.startsWithZero() && Words.getLong(chunk.bytes(), at) == 0) {
          // The last zero may be half of a unit.
          at = Math.max(at + 1, Simd.LOOPS.skipZeros(chunk.bytes(), at, end) - 1);
          continue;
        }
        int length = matcher.length(at);
        if (length > 0) {
          out.hit(at, automaton.id(), length);
          if (pattern.chained() && free != null) {
            next[at & 1] = at + length;
            next[(at + lanes) & 1] = at + length;
          } else if (pattern.chained()
              && length > pattern.horizon() / 2
              && pattern.outgrowsHorizon()) {
            abandoned = true;
            at = to;
          }
        }
        at++;
      }
    }
    int open = matcher.end();
    if (open >= 0 && pattern.outgrowsHorizon()) {
      gaveUpAt = Hits.first(gaveUpAt, chunk.offsetOf(open));
    }
    return r;
  }
}
