package dev.bytemill.kernel.regex;

import static java.util.Objects.requireNonNull;

import dev.bytemill.kernel.Longs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Thompson's automaton for an expression. It is immutable, and shared between threads. */
public final class Nfa {
  /** The step that ends a match. */
  static final int MATCH = 0;

  /** From this count on, a repeat is worth a step of its own. */
  private static final int LARGE_COUNT = 16;

  /**
   * Tests a unit, an assertion or a counted repeat and goes to {@code next}; with no test, forks to
   * both.
   */
  record Step(@Nullable Node test, int next, int other) {}

  private final List<Step> steps = new ArrayList<>(List.of(new Step(null, MATCH, MATCH)));
  private final int start;

  private final boolean counts;

  public Nfa(Node node) {
    this(node, false);
  }

  private Nfa(Node node, boolean counts) {
    this.counts = counts;
    start = compile(node, MATCH);
  }

  /** For a {@link ReverseScan}: each large repeat of a body of one length stays a single step. */
  static Nfa counted(Node node) {
    return new Nfa(node, true);
  }

  private static boolean isLarge(Node.Repeat repeat) {
    long length = repeat.body().minLength();
    return (repeat.max() == Node.UNBOUNDED ? repeat.min() : repeat.max()) >= LARGE_COUNT
        && length > 0
        && length == repeat.body().maxLength();
  }

  private Nfa(Nfa anchored, BitSet any) {
    counts = false;
    steps.addAll(anchored.steps.subList(1, anchored.steps.size()));
    start = add(null, steps.size() + 1, anchored.start);
    add(new Node.Unit(any), start, start);
  }

  /** The same automaton, for a match that starts anywhere. */
  Nfa unanchored(int units) {
    BitSet any = new BitSet();
    any.set(0, units);
    return new Nfa(this, any);
  }

  int start() {
    return start;
  }

  List<Step> steps() {
    return steps;
  }

  private int add(@Nullable Node test, int next, int other) {
    steps.add(new Step(test, next, other));
    return steps.size() - 1;
  }

  /** Adds the steps of a node that is followed by {@code next}, and returns the first. */
  private int compile(Node node, int next) {
    int first = next;
    if (node instanceof Node.Sequence sequence) {
      for (int i = sequence.items().size() - 1; i >= 0; i--) {
        first = compile(sequence.items().get(i), first);
      }
    } else if (node instanceof Node.Either either) {
      first = compile(either.branches().get(0), next);
      for (Node branch : either.branches().subList(1, either.branches().size())) {
        first = add(null, compile(branch, next), first);
      }
    } else if (node instanceof Node.Repeat repeat && !(counts && isLarge(repeat))) {
      if (repeat.max() == Node.UNBOUNDED) {
        first = add(null, next, next);
        steps.set(first, new Step(null, compile(repeat.body(), first), next));
      }
      for (int i = repeat.min(); repeat.max() != Node.UNBOUNDED && i < repeat.max(); i++) {
        first = add(null, compile(repeat.body(), first), next);
      }
      for (int i = 0; i < repeat.min(); i++) {
        first = compile(repeat.body(), first);
      }
    } else {
      first = add(node, next, next);
    }
    return first;
  }

  /**
   * Follows forks, and the assertions that pass, from some steps.
   *
   * @param tests takes each step that tests a unit
   * @return whether a match ends here
   */
  boolean close(int[] from, Predicate<Node.Assertion> passes, Consumer<Step> tests) {
    BitSet seen = new BitSet();
    Longs pending = new Longs();
    for (int step : from) {
      pending.add(step);
    }
    for (int i = 0; i < pending.size(); i++) {
      int index = (int) pending.get(i);
      if (!seen.get(index)) {
        seen.set(index);
        Step step = steps.get(index);
        if (step.test instanceof Node.Unit) {
          tests.accept(step);
        } else if (!(step.test instanceof Node.Assertion assertion) || passes.test(assertion)) {
          pending.add(step.next);
          pending.add(step.other);
        }
      }
    }
    return seen.get(MATCH);
  }

  /**
   * For each of the first positions that every match has, up to a count, the units that may be
   * there. An empty match does not count.
   */
  public List<BitSet> firstUnits(int most) {
    List<BitSet> positions = new ArrayList<>();
    int[] current = {start};
    while (positions.size() < most) {
      BitSet units = new BitSet();
      BitSet next = new BitSet();
      if (close(
              current,
              any -> true,
              step -> {
                requireNonNull(step.test).addUnits(units);
                next.set(step.next);
              })
          && !positions.isEmpty()) {
        break;
      }
      positions.add(units);
      current = next.stream().toArray();
    }
    return positions;
  }
}
