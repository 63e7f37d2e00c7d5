package dev.bytemill.kernel.search;

import dev.bytemill.kernel.search.finder.Candidates;
import dev.bytemill.kernel.search.finder.Finder;
import dev.bytemill.split.Chunk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's search of chunks for all patterns, a block of bounded hits at a time. */
public final class Searcher {
  /** From this alignment on, trying each kept offset is faster than filtering every byte. */
  private static final int SPARSE_STEP = 32;

  private final List<Finder> finders;
  private final @Nullable AutomatonSearch automata;
  private final @Nullable HitChains chains;
  private final Candidates in;
  private int block = Candidates.MAX_BLOCK;
  private int count;

  Searcher(
      PatternSet patterns, List<Finder> finders, @Nullable AutomatonPlan plan, ChainPoints points) {
    this.finders = finders;
    this.in = new Candidates(patterns.size());
    this.automata = plan == null ? null : new AutomatonSearch(plan);
    this.chains =
        plan == null || !patterns.hasExpressions()
            ? null
            : new HitChains(patterns.framing(0), plan, points, this);
  }

  /**
   * Finds the hits that start in a chunk from an index on, ordered by offset and then by pattern.
   *
   * @return the index up to which it searched
   */
  public int search(Chunk chunk, int from, Alignment alignment) {
    int end =
        chains == null ? scan(chunk, from, alignment, null) : chains.search(chunk, from, alignment);
    if (alignment.step() > 1) {
      count = 0;
      for (int h = 0; h < in.hits.size(); h++) {
        if (alignment.distance(chunk.offsetOf(index(h))) == 0) {
          in.hits.set(count++, in.hits.get(h));
        }
      }
    }
    return end;
  }

  /**
   * Finds at least the aligned hits of a block. {@code free} is as for {@link
   * AutomatonSearch#find}.
   */
  int scan(Chunk chunk, int from, Alignment alignment, long @Nullable [] free) {
    int size = Math.min(block, chunk.to() - from);
    while (!find(chunk, from, from + size, alignment, free) && size > 1) {
      size = Math.max(1, size / 4);
      block = size;
    }
    if (size == block && in.hits.size() < 1 << 16) {
      block = Math.min(Candidates.MAX_BLOCK, 2 * block);
    }
    in.hits.sort();
    count = in.hits.size();
    return from + size;
  }

  /** Says whether the hits fit; those of a single index are all there even if not. */
  private boolean find(Chunk chunk, int from, int to, Alignment alignment, long @Nullable [] free) {
    in.reset(chunk.bytes(), from, chunk.limit());
    for (Finder finder : finders) {
      if (to - from == 1) {
        finder.findAt(in, from);
      } else if (alignment.step() >= SPARSE_STEP) {
        long step = Math.min(alignment.step(), Integer.MAX_VALUE);
        long first = from + Math.min(alignment.distance(chunk.offsetOf(from)), Integer.MAX_VALUE);
        for (long at = first; at < to && !in.overflowed(); at += step) {
          finder.findAt(in, (int) at);
        }
      } else if (!in.overflowed()) {
        finder.find(in, from, to);
      }
    }
    return (automata == null || automata.find(chunk, from, to, alignment, free, in))
        && !in.overflowed();
  }

  /** The first offset of a match that may have been too long to find, since this was last asked. */
  long takeGaveUp() {
    return automata == null ? Hits.NOWHERE : automata.takeGaveUp();
  }

  /** See {@link AutomatonSearch#takeAbandoned}. */
  boolean takeAbandoned() {
    return automata != null && automata.takeAbandoned();
  }

  /** How many hits the last search found. */
  public int count() {
    return count;
  }

  /** Where in the chunk's buffer a hit starts. */
  public int index(int hit) {
    return in.index(hit);
  }

  /** Which pattern of the set a hit is of. */
  public int pattern(int hit) {
    return in.pattern(hit);
  }

  /** A hit's whole length, which may be more than is shown of it. */
  int length(int hit) {
    return in.length(hit);
  }
}
