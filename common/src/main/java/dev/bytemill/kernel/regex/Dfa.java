package dev.bytemill.kernel.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The deterministic form of an {@link Nfa}, built as the data asks for it and forgotten when it
 * outgrows its share of memory. It belongs to one thread.
 *
 * <p>An assertion needs the next unit, so a transition says whether a match ended before its unit.
 */
final class Dfa {
  /** The row of the state from which no match can be reached. */
  static final int DEAD = 0;

  private static final int UNKNOWN = -1;
  private static final int STATE_OVERHEAD = 96;
  private static final long STEP_WORK = 8;

  /**
   * A set of steps, and the kind of the unit that led there. It stays valid when rows are
   * forgotten.
   */
  record State(int[] steps, Alphabet.Kind before) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State state
          && before == state.before
          && Arrays.equals(steps, state.steps);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(steps) ^ before.hashCode();
    }

    long weight() {
      return STATE_OVERHEAD + (long) Integer.BYTES * steps.length;
    }
  }

  private final Nfa nfa;
  private final Alphabet alphabet;
  private final DfaMemory memory;
  private final boolean hasAssertions;

  /** The first unit of each range of units that the expression cannot tell apart. */
  private final int[] ranges;

  private final byte[] byteColumns = new byte[256];
  private final int[] startRows;
  private long work;
  private List<State> states = new ArrayList<>();
  private Map<State, Integer> rows = new HashMap<>();

  /** For each row and column: twice the next row, plus 1 if a match has ended. */
  private int[] table = new int[0];

  Dfa(Nfa nfa, Alphabet alphabet, DfaMemory memory) {
    this.nfa = nfa;
    this.alphabet = alphabet;
    this.memory = memory;
    hasAssertions = nfa.steps().stream().anyMatch(step -> step.test() instanceof Node.Assertion);
    Set<BitSet> sets =
        new HashSet<>(hasAssertions ? List.of(alphabet.word(), alphabet.lineEnd()) : List.of());
    for (Nfa.Step step : nfa.steps()) {
      if (step.test() instanceof Node.Unit unit) {
        sets.add(unit.set());
      }
    }
    BitSet firsts = new BitSet();
    firsts.set(0);
    for (BitSet set : sets) {
      for (int at = set.nextSetBit(0); at >= 0; at = set.nextSetBit(set.nextClearBit(at))) {
        firsts.set(at);
        firsts.set(set.nextClearBit(at));
      }
    }
    ranges = firsts.get(0, alphabet.size()).stream().toArray();
    for (int unit = 0; unit < byteColumns.length; unit++) {
      byteColumns[unit] = (byte) search(unit);
    }
    startRows = new int[ranges.length];
    memory.add(this);
  }

  private int search(int unit) {
    int found = Arrays.binarySearch(ranges, unit);
    return found >= 0 ? found : -found - 2;
  }

  int column(int unit) {
    return unit < byteColumns.length ? byteColumns[unit] & 0xFF : search(unit);
  }

  /** The row from which a match starts after a unit. */
  int start(int unitBefore) {
    int column = hasAssertions ? column(unitBefore) : 0;
    if (startRows[column] == DEAD) {
      int row = row(new State(new int[] {nfa.start()}, kind(unitBefore)));
      startRows[column] = row;
    }
    return startRows[column];
  }

  private Alphabet.Kind kind(int unit) {
    return hasAssertions ? alphabet.kind(unit) : Alphabet.Kind.OTHER;
  }

  /** An entry of the table. Rows that were given out before may be invalid afterwards. */
  int transition(int row, int column) {
    int known = table[row + column];
    return known != UNKNOWN ? known : compute(row, column);
  }

  private int compute(int row, int column) {
    State state = state(row);
    int unit = ranges[column];
    Alphabet.Kind after = kind(unit);
    BitSet next = new BitSet();
    boolean ended =
        nfa.close(
            state.steps,
            assertion -> assertion.holds(state.before, after),
            step -> {
              if (step.test() instanceof Node.Unit test && test.set().get(unit)) {
                next.set(step.next());
              }
            });
    int[] steps = new int[next.cardinality()];
    for (int i = 0, step = -1; i < steps.length; i++) {
      step = next.nextSetBit(step + 1);
      steps[i] = step;
    }
    work += STATE_OVERHEAD + STEP_WORK * steps.length + nfa.steps().size() / Integer.SIZE;
    List<State> before = states;
    int entry = 2 * (steps.length == 0 ? DEAD : row(new State(steps, after))) + (ended ? 1 : 0);
    if (row < states.size() * ranges.length && before.get(row / ranges.length).equals(state(row))) {
      table[row + column] = entry;
    }
    return entry;
  }

  /** A rough count of the time that it has taken, where following a known transition is 1. */
  long work() {
    return work;
  }

  void addWork(int transitions) {
    work += transitions;
  }

  State state(int row) {
    return states.get(row / ranges.length);
  }

  int row(State state) {
    Integer known = rows.get(state);
    if (known != null) {
      return known;
    }
    memory.take(state.weight() + 2L * Integer.BYTES * ranges.length);
    if (states.isEmpty()) {
      states.add(new State(new int[0], Alphabet.Kind.OTHER));
    }
    int row = states.size() * ranges.length;
    if (row + ranges.length > table.length) {
      table = Arrays.copyOf(table, 2 * row);
    }
    Arrays.fill(table, row, row + ranges.length, UNKNOWN);
    states.add(state);
    rows.put(state, row);
    return row;
  }

  void forget() {
    if (!states.isEmpty()) {
      states = new ArrayList<>();
      rows = new HashMap<>();
      table = new int[0];
      Arrays.fill(startRows, DEAD);
    }
  }
}
