package dev.bytemill.kernel.regex;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ends of the matches at every start of a stretch, in one pass from right to left. A DFA
 * needs a state for each count of a repeat such as {@code .{0,5000}}; here the repeat is one step,
 * whose cost does not depend on its counts. It belongs to one thread.
 *
 * <p>At each position, every step gets a score: that of the best end which a match can reach from
 * that step and position. A step's score follows from those of the steps after it, at the same
 * position or at later ones, which are known already.
 */
final class ReverseScan {
  /** The score of a step from which no end can be reached. */
  static final int NONE = Integer.MIN_VALUE;

  /** The score of a step from which the stretch's edge can be reached, with more input after it. */
  static final int OPEN = Integer.MAX_VALUE;

  private final Nfa nfa;
  private final Alphabet alphabet;
  private final Nfa.Step[] steps;

  /** The steps, each after those that it reaches without reading, as far as loops allow. */
  private final int[] order;

  private final BitSet ordered = new BitSet();
  private final BitSet entered = new BitSet();
  private int count;
  private boolean loopsWithoutReading;

  /** {@code nfa} has its large counted repeats as single steps. */
  ReverseScan(Nfa nfa, Alphabet alphabet) {
    this.nfa = nfa;
    this.alphabet = alphabet;
    steps = nfa.steps().toArray(Nfa.Step[]::new);
    order = new int[steps.length];
    ordered.set(Nfa.MATCH);
    // Most steps lead to lower numbers, so this order keeps the recursion shallow.
    for (int step = 1; step < steps.length; step++) {
      sort(step);
    }
  }

  private void sort(int step) {
    if (ordered.get(step)) {
      return;
    } else if (entered.get(step)) {
      loopsWithoutReading = true;
      return;
    }
    entered.set(step);
    Node test = steps[step].test();
    if (!(test instanceof Node.Unit || (test instanceof Node.Repeat repeat && repeat.min() > 0))) {
      sort(steps[step].next());
      sort(steps[step].other());
    }
    ordered.set(step);
    order[count++] = step;
  }

  /**
   * Scores the starts from {@code from} up to {@code to}, a unit apart, reading up to {@code edge}.
   *
   * @param sign 1 to score an end by its index, which finds the longest match; -1 for the shortest
   * @param atEdge the score of a match that is under way at the edge
   */
  int[] scores(UnitBuffer units, int from, int to, int edge, int sign, int atEdge) {
    int width = alphabet.width();
    int[] scores = new int[(to - from + width - 1) / width];
    int[] now = new int[steps.length];
    int[] later = new int[steps.length];
    Arrays.fill(later, NONE);
    @Nullable RepeatWindow[] windows = new RepeatWindow[steps.length];
    for (int step = 1; step < steps.length; step++) {
      if (steps[step].test() instanceof Node.Repeat repeat) {
        windows[step] = new RepeatWindow(repeat, units, edge, atEdge);
      }
    }
    for (int at = edge - (edge - from) % width; at >= from; at -= width) {
      int unit = at + width <= edge ? units.at(at) : -1;
      if (loopsWithoutReading) {
        Arrays.fill(now, NONE);
      }
      now[Nfa.MATCH] = sign * at;
      boolean changed;
      do {
        changed = false;
        for (int i = 0; i < count; i++) {
          int index = order[i];
          Nfa.Step step = steps[index];
          RepeatWindow window = windows[index];
          int score;
          if (step.test() instanceof Node.Unit test) {
            score = unit < 0 ? atEdge : test.set().get(unit) ? later[step.next()] : NONE;
          } else if (window != null) {
            score = window.score(at, now[step.next()]);
          } else if (step.test() instanceof Node.Assertion assertion) {
            boolean holds =
                assertion.holds(alphabet.kind(units.before(at)), alphabet.kind(units.at(at)));
            score = holds ? now[step.next()] : NONE;
          } else {
            score = Math.max(now[step.next()], now[step.other()]);
          }
          changed |= score != now[index];
          now[index] = score;
        }
      } while (changed && loopsWithoutReading);
      for (int i = 0; i < count; i++) {
        RepeatWindow window = windows[order[i]];
        if (window != null) {
          window.pass(now[steps[order[i]].next()]);
        }
      }
      if (at < to) {
        scores[(at - from) / width] = now[nfa.start()];
      }
      int[] spare = later;
      later = now;
      now = spare;
    }
    return scores;
  }
}
