package dev.bytemill.kernel.search;

import dev.bytemill.kernel.regex.Program;
import dev.bytemill.kernel.search.finder.ClassFinder;
import dev.bytemill.kernel.search.finder.Factor;
import dev.bytemill.kernel.search.finder.FactorPlanner;
import dev.bytemill.kernel.search.finder.Finder;
import dev.bytemill.kernel.search.finder.FinderPlanner;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import dev.bytemill.kernel.search.pattern.SearchPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The automata of a search, their factors, and the finders of those. Threads share it. */
final class AutomatonPlan {
  /** Up to so many factors get a vector pass each, which pays even for one literal byte. */
  private static final int FEW = 3;

  private static final double FREQUENCY_OF_FEW = 0.02;
  private static final double FREQUENCY_OF_MANY = 1e-5;
  private static final int MIN_WINDOW = 8;
  private static final int MIN_RUN = 5;

  /**
   * Windows are sought as one if that adds no more than this frequency of false finds, which costs
   * far less than a pass.
   */
  private static final double MERGED_FREQUENCY = 5e-4;

  private static final int MERGE_TRIES = 16;

  /** A pattern, its place in the set, and whether a match can start with a unit of zeros. */
  record Automaton(AutomatonPattern pattern, int id, Program program, boolean startsWithZero) {}

  final List<Automaton> automata = new ArrayList<>();
  final List<Factor> factors = new ArrayList<>();
  final List<Finder> finders = new ArrayList<>();

  /** For each factor, the place of its automaton. */
  final int[] owners;

  /** For each pattern of the set, the place of its automaton if its hits chain, or else -1. */
  final int[] chained;

  AutomatonPlan(SearchPattern[] patterns) {
    IntStream.Builder places = IntStream.builder();
    chained = new int[patterns.length];
    Arrays.fill(chained, -1);
    for (int id = 0; id < patterns.length; id++) {
      if (patterns[id] instanceof AutomatonPattern pattern) {
        chained[id] = pattern.chained() ? automata.size() : -1;
        for (Factor factor : FactorPlanner.plan(pattern)) {
          factors.add(factor);
          places.add(automata.size());
        }
        Program program = Program.of(pattern.tree(), pattern.alphabet());
        automata.add(
            new Automaton(pattern, id, program, program.nfa().firstUnits(1).get(0).get(0)));
      }
    }
    owners = places.build().toArray();
    SearchPattern[] literals = new SearchPattern[factors.size()];
    List<Integer> others = new ArrayList<>();
    List<Integer> literal = new ArrayList<>();
    for (int id = 0; id < factors.size(); id++) {
      (factors.get(id).literalFrequency()
                  < (factors.size() <= FEW ? FREQUENCY_OF_FEW : FREQUENCY_OF_MANY)
              ? literal
              : others)
          .add(id);
    }
    // Each length of literal would take a hashing pass of its own, so many are cut to one length.
    int run =
        literal.size() <= FEW
            ? Integer.MAX_VALUE
            : Math.max(
                MIN_RUN,
                literal.stream().mapToInt(id -> factors.get(id).literalRun()).min().orElseThrow());
    literal.forEach(id -> literals[id] = factors.get(id).literal(run));
    finders.addAll(FinderPlanner.plan(literals));
    packClasses(others);
  }

  /**
   * The chain that a hit at an offset belongs to. In UTF-16, odd and even offsets are two readings
   * of the bytes, so each has its own, and a hit in one never hides a hit in the other.
   */
  int chain(int place, long offset) {
    return 2 * place + (int) (offset & (automata.get(place).pattern().alphabet().width() - 1));
  }

  int chains() {
    return 2 * automata.size();
  }

  /** Windows of like length share a finder, since it skips by its shortest. */
  private void packClasses(List<Integer> ids) {
    for (int id : ids) {
      factors.set(id, factors.get(id).narrowed(Math.max(MIN_WINDOW, Long.SIZE / ids.size())));
    }
    ids.sort(Comparator.comparingInt(id -> factors.get(id).length()));
    List<ClassFinder.Window> windows = new ArrayList<>();
    for (int id : ids) {
      addWindow(windows, id, ids.size() > Long.SIZE / MIN_WINDOW);
    }
    List<ClassFinder.Window> packed = new ArrayList<>();
    int bits = 0;
    for (ClassFinder.Window window : windows) {
      if (bits + window.shape().length() > Long.SIZE) {
        finders.add(new ClassFinder(packed));
        packed.clear();
        bits = 0;
      }
      packed.add(window);
      bits += window.shape().length();
    }
    if (bits > 0) {
      finders.add(new ClassFinder(packed));
    }
  }

  private void addWindow(List<ClassFinder.Window> windows, int id, boolean mayMerge) {
    Factor factor = factors.get(id);
    for (int i = windows.size() - 1;
        mayMerge && i >= Math.max(0, windows.size() - MERGE_TRIES);
        i--) {
      ClassFinder.Window window = windows.get(i);
      Factor both = window.shape().or(factor);
      if (both.frequency()
          < MERGED_FREQUENCY + Math.max(factor.frequency(), window.shape().frequency())) {
        window.ids().add(id);
        window.factors().add(factor);
        windows.set(i, new ClassFinder.Window(both, window.ids(), window.factors()));
        return;
      }
    }
    windows.add(
        new ClassFinder.Window(
            factor, new ArrayList<>(List.of(id)), new ArrayList<>(List.of(factor))));
  }
}
