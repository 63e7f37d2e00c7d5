package dev.bytemill.kernel.search;

import dev.bytemill.kernel.regex.Nfa;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The automata of a search, their factors, and the finders of those. Threads share it. */
final class AutomatonPlan {
  /** Up to so many factors get a vector pass each, which pays even for one literal byte. */
  private static final int FEW = 3;

  private static final double FREQUENCY_OF_FEW = 0.02;
  private static final double FREQUENCY_OF_MANY = 1e-5;
  private static final int MIN_WINDOW = 8;

  /** A pattern, and its place in the set. */
  record Automaton(AutomatonPattern pattern, int id, Nfa nfa) {}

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
        automata.add(new Automaton(pattern, id, new Nfa(pattern.tree())));
      }
    }
    owners = places.build().toArray();
    SearchPattern[] literals = new SearchPattern[factors.size()];
    List<Integer> others = new ArrayList<>();
    for (int id = 0; id < factors.size(); id++) {
      if (factors.get(id).literalFrequency()
          < (factors.size() <= FEW ? FREQUENCY_OF_FEW : FREQUENCY_OF_MANY)) {
        literals[id] = factors.get(id).literal();
      } else {
        others.add(id);
      }
    }
    finders.addAll(FinderPlanner.plan(literals));
    packClasses(others);
  }

  /** Windows of like length share a finder, since it skips by its shortest. */
  private void packClasses(List<Integer> ids) {
    for (int id : ids) {
      factors.set(id, factors.get(id).narrowed(Math.max(MIN_WINDOW, Long.SIZE / ids.size())));
    }
    ids.sort(Comparator.comparingInt(id -> factors.get(id).length()));
    Map<Integer, Factor> packed = new TreeMap<>();
    int bits = 0;
    for (int id : ids) {
      if (bits + factors.get(id).length() > Long.SIZE) {
        finders.add(new ClassFinder(packed));
        packed.clear();
        bits = 0;
      }
      packed.put(id, factors.get(id));
      bits += factors.get(id).length();
    }
    if (bits > 0) {
      finders.add(new ClassFinder(packed));
    }
  }
}
