package dev.bytemill.kernel.search.output;

import dev.bytemill.kernel.Longs;
import dev.bytemill.kernel.search.Hits;
import dev.bytemill.kernel.search.PatternSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers the lines of one input's hits, and applies {@code --no-overlap} and {@code --max-count},
 * in order.
 */
public final class HitSelection {
  private final PatternSet patterns;
  private final boolean noOverlap;
  private long wanted;
  private long free;
  private long lineEnds;

  public HitSelection(PatternSet patterns, boolean noOverlap, long maxCount) {
    this.patterns = patterns;
    this.noOverlap = noOverlap;
    this.wanted = maxCount;
  }

  /** Those of the next hits that are kept. */
  public Hits select(Hits next) {
    Hits hits = next.after(lineEnds);
    lineEnds = hits.lineEnds();
    if (!noOverlap && hits.size() <= wanted) {
      wanted -= hits.size();
      return hits;
    }
    Longs pairs = new Longs();
    List<Hits.Surroundings> surroundings = new ArrayList<>();
    for (int hit = 0; hit < hits.size() && wanted > 0; hit++) {
      if (hits.offset(hit) >= free) {
        pairs.add(hits.offset(hit));
        pairs.add(hits.pairs()[2 * hit + 1]);
        if (!hits.surroundings().isEmpty()) {
          surroundings.add(hits.surroundings().get(hit));
        }
        wanted--;
        free = noOverlap ? hits.offset(hit) + hits.matched(hit, patterns) : 0;
      }
    }
    return new Hits(pairs.toArray(), surroundings, lineEnds, 0, hits.gaveUp());
  }

  public boolean wantsMore() {
    return wanted > 0;
  }
}
