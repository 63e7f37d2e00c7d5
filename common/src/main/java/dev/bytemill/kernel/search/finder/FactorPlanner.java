package dev.bytemill.kernel.search.finder;

import dev.bytemill.kernel.regex.Alphabet;
import dev.bytemill.kernel.regex.Nfa;
import dev.bytemill.kernel.regex.Node;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses factors for a pattern, such that every match holds at least one of them. */
public final class FactorPlanner {
  private static final int WINDOW = 32;

  /** Only so many places of a sequence are considered. */
  private static final int MAX_PLACES = 64;

  /** What a factor costs even if it is never found, as a frequency. */
  private static final double OVERHEAD = 1e-6;

  /** What it costs if any long run of zeros may lead up to it, since all of those are tried. */
  private static final double AFTER_ZEROS = 1e-3;

  private final Alphabet alphabet;
  private final int horizon;

  private FactorPlanner(AutomatonPattern pattern) {
    alphabet = pattern.alphabet();
    horizon = pattern.horizon();
  }

  public static List<Factor> plan(AutomatonPattern pattern) {
    FactorPlanner planner = new FactorPlanner(pattern);
    // If all parts are optional, a hit is known only by its first unit.
    return pattern.tree().minLength() == 0
        ? List.of(planner.window(List.of(pattern.tree()), 0, 0, new BitSet()))
        : planner.best(pattern.tree(), 0, 0, new BitSet());
  }

  /** The factors of a node that cannot be empty, and that follows some units of a set. */
  private List<Factor> best(Node node, long nearest, long furthest, BitSet unitsBefore) {
    List<Node> items = node instanceof Node.Sequence sequence ? sequence.items() : List.of(node);
    List<Factor> best = List.of();
    BitSet units = (BitSet) unitsBefore.clone();
    long min = nearest;
    long max = furthest;
    int places = 0;
    for (int i = 0; i < items.size() && places < MAX_PLACES && cost(best) > 2 * OVERHEAD; i++) {
      Node item = items.get(i);
      if (item.minLength() > 0) {
        places++;
        best = cheaper(best, List.of(window(items.subList(i, items.size()), min, max, units)));
        if (!(item instanceof Node.Unit)) {
          List<Factor> inner = new ArrayList<>();
          for (Node child : item.children()) {
            inner.addAll(best(child, min, max, units));
          }
          // One unit of a repeat says less than the window that starts with it.
          best =
              item.children().get(0).maxLength() > 1 || item instanceof Node.Either
                  ? cheaper(best, inner)
                  : best;
        }
      }
      min += item.minLength();
      max += item.maxLength();
      item.addUnits(units);
    }
    return best;
  }

  private Factor window(List<Node> items, long nearest, long furthest, BitSet unitsBefore) {
    int width = alphabet.width();
    int count = 0;
    for (long length = 0; count < items.size() && length < WINDOW; count++) {
      length += items.get(count).minLength();
    }
    List<BitSet> classes = new ArrayList<>();
    BitSet before = new BitSet();
    for (BitSet units :
        new Nfa(new Node.Sequence(items.subList(0, count))).firstUnits(WINDOW / width)) {
      IntStream.range(0, width).forEach(place -> classes.add(alphabet.bytes(units, place)));
    }
    IntStream.range(0, width).forEach(place -> before.or(alphabet.bytes(unitsBefore, place)));
    return new Factor(
        classes,
        (int) Math.min(horizon, nearest * width),
        (int) Math.min(horizon, furthest * width),
        furthest * width > horizon,
        before);
  }

  private static List<Factor> cheaper(List<Factor> first, List<Factor> second) {
    return cost(second) < cost(first) ? second : first;
  }

  private static double cost(List<Factor> factors) {
    double cost = factors.isEmpty() ? Double.MAX_VALUE : 0;
    for (Factor factor : factors) {
      // A window whose classes overlap is found all along a run, and one with no fixed place needs
      // a walk back.
      boolean repeats =
          factor.length() > 1
              && IntStream.range(1, factor.length())
                  .allMatch(i -> factor.classes().get(i).intersects(factor.classes().get(0)));
      cost +=
          OVERHEAD
              + (factor.unbounded() && factor.before().get(0) ? AFTER_ZEROS : 0)
              + factor.frequency()
                  * (repeats ? 4 : 1)
                  * (factor.furthest() > factor.nearest() ? 2 : 1);
    }
    return cost;
  }
}
