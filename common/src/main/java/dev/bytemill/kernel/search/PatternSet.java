package dev.bytemill.kernel.search;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.Digest;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The patterns of one search, in the order given. Each JVM compiles them once. */
public final class PatternSet implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Enough for 100,000 texts in several encodings. */
  public static final int MAX_PATTERNS = 500_000;

  private static final long MAX_BYTES = 32L << 20;

  private final BytePattern[] patterns;
  private final int maxLength;
  private transient @Nullable ThreadLocal<Searcher> searchers;

  /** A pattern that repeats an earlier one's label and bytes is dropped. */
  public PatternSet(List<BytePattern> given) {
    long bytes = given.stream().mapToLong(BytePattern::length).sum();
    if (given.size() > MAX_PATTERNS || bytes > MAX_BYTES) {
      throw Failure.usage(
          given.size()
              + " patterns of "
              + bytes
              + " bytes are too many; the limits are "
              + MAX_PATTERNS
              + " patterns and 32 MiB, so search in several runs");
    }
    Set<List<Object>> seen = new HashSet<>();
    this.patterns =
        given.stream()
            .filter(
                p ->
                    seen.add(
                        List.of(p.label(), ByteBuffer.wrap(p.value()), ByteBuffer.wrap(p.mask()))))
            .toArray(BytePattern[]::new);
    this.maxLength = given.stream().mapToInt(BytePattern::length).max().orElseThrow();
  }

  public int size() {
    return patterns.length;
  }

  public BytePattern get(int index) {
    return patterns[index];
  }

  public int maxLength() {
    return maxLength;
  }

  /** The calling thread's searcher. */
  public synchronized Searcher searcher() {
    if (searchers == null) {
      List<Finder> finders = FinderPlanner.plan(patterns);
      searchers = ThreadLocal.withInitial(() -> new Searcher(finders, patterns.length));
    }
    return searchers.get();
  }

  public String fingerprint() {
    return Digest.of(Arrays.stream(patterns).map(BytePattern::fingerprint).toList());
  }
}
