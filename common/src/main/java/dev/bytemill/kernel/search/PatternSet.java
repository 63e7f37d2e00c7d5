package dev.bytemill.kernel.search;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.util.Digest;
import dev.bytemill.kernel.search.finder.Finder;
import dev.bytemill.kernel.search.finder.FinderPlanner;
import dev.bytemill.kernel.search.pattern.AutomatonPattern;
import dev.bytemill.kernel.search.pattern.BytePattern;
import dev.bytemill.kernel.search.pattern.SearchPattern;
import dev.bytemill.split.Framing;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The patterns of one search, in the order given. Each JVM compiles them once. */
public final class PatternSet implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Enough for 100,000 texts in several encodings. */
  public static final int MAX_PATTERNS = 500_000;

  private static final long MAX_BYTES = 32L << 20;
  private static final int MAX_AUTOMATA = 20_000;
  private static final long MAX_PARTS = 1_000_000;

  /** An assertion looks at one code unit on each side of a match. */
  private static final int NEIGHBOUR = 2;

  /** A line also starts after a byte-order mark. */
  private static final int LONGEST_MARK = 3;

  private final SearchPattern[] patterns;
  private int maxLength;
  private int lookAhead;
  private int cutLength;
  private boolean varying;
  private boolean expressions;
  private transient int @Nullable [] matchingZeros;
  private transient @Nullable ThreadLocal<Searcher> searchers;

  /** A pattern that repeats an earlier one's label and bytes is dropped. */
  public PatternSet(List<? extends SearchPattern> given) {
    Set<List<Object>> seen = new HashSet<>();
    List<SearchPattern> kept = new ArrayList<>();
    long bytes = 0;
    long parts = 0;
    int automata = 0;
    for (SearchPattern pattern : given) {
      maxLength = Math.max(maxLength, pattern.length());
      List<Object> key;
      if (pattern instanceof BytePattern fixed) {
        bytes += fixed.length();
        lookAhead = Math.max(lookAhead, fixed.length() - 1);
        key = List.of(fixed.label(), ByteBuffer.wrap(fixed.value()), ByteBuffer.wrap(fixed.mask()));
      } else {
        AutomatonPattern automaton = (AutomatonPattern) pattern;
        automata++;
        cutLength = automaton.horizon() > automaton.length() ? automaton.length() : cutLength;
        parts += automaton.tree().size();
        lookAhead = Math.max(lookAhead, automaton.horizon() + NEIGHBOUR);
        expressions |= automaton.chained();
        key = List.of(pattern.label(), pattern.fingerprint());
      }
      if (seen.add(key)) {
        kept.add(pattern);
      }
    }
    if (given.size() > MAX_PATTERNS || bytes > MAX_BYTES) {
      throw Failure.usage(
          ("%s patterns of %s bytes are too many; the limits are %s patterns and 32 MiB, so search"
                  + " in several runs")
              .formatted(given.size(), bytes, MAX_PATTERNS));
    }
    if (automata > MAX_AUTOMATA || parts > MAX_PARTS) {
      throw Failure.usage(
          ("%s expressions of %s parts are too many; the limits are %s and %s, so search in several"
                  + " runs")
              .formatted(automata, parts, MAX_AUTOMATA, MAX_PARTS));
    }
    varying = automata > 0;
    patterns = kept.toArray(new SearchPattern[0]);
  }

  public int size() {
    return patterns.length;
  }

  public SearchPattern get(int index) {
    return patterns[index];
  }

  public List<SearchPattern> all() {
    return Arrays.asList(patterns);
  }

  public int maxLength() {
    return maxLength;
  }

  /** Where hits are cut; 0 if none can be. */
  public int cutLength() {
    return cutLength;
  }

  /** Whether the hits of some pattern vary in length. */
  boolean isVarying() {
    return varying;
  }

  public boolean hasExpressions() {
    return expressions;
  }

  /** The places of the patterns that may have hits within a run of zeros. */
  synchronized int[] matchingZeros() {
    if (matchingZeros == null) {
      matchingZeros =
          IntStream.range(0, patterns.length).filter(id -> patterns[id].mayMatchZeros()).toArray();
    }
    return matchingZeros;
  }

  /** The framing that shows every hit whole, with a margin on both sides. */
  Framing framing(int margin) {
    return Framing.margins(Math.max(margin, varying ? LONGEST_MARK : 0), lookAhead + margin);
  }

  /** The calling thread's searcher. */
  public synchronized Searcher searcher() {
    if (searchers == null) {
      List<Finder> finders = FinderPlanner.plan(patterns);
      AutomatonPlan plan = varying ? new AutomatonPlan(patterns) : null;
      ChainPoints points = new ChainPoints();
      searchers = ThreadLocal.withInitial(() -> new Searcher(this, finders, plan, points));
    }
    return searchers.get();
  }

  public String fingerprint() {
    return Digest.of(Arrays.stream(patterns).map(SearchPattern::fingerprint).toList());
  }
}
