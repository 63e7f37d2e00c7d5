package dev.bytemill.kernel.search;

import dev.bytemill.split.Chunk;
import java.util.List;

/** One thread's search of chunks for all patterns, a block of bounded hits at a time. */
public final class Searcher {
  /** From this alignment on, trying each kept offset is faster than filtering every byte. */
  private static final int SPARSE_STEP = 32;

  private final List<Finder> finders;
  private final Candidates in;
  private int block = Integer.MAX_VALUE;
  private int count;

  Searcher(List<Finder> finders, int patterns) {
    this.finders = finders;
    this.in = new Candidates(patterns);
  }

  /**
   * Finds the hits that start in a chunk from an index on, ordered by offset and then by pattern.
   *
   * @return the index up to which it searched
   */
  public int search(Chunk chunk, int from, Alignment alignment) {
    int size = Math.min(block, chunk.to() - from);
    find(chunk, from, from + size, alignment);
    while (in.overflowed() && size > 1) {
      size = Math.max(1, size / 4);
      block = size;
      find(chunk, from, from + size, alignment);
    }
    if (size == block && in.hits.size() < 1 << 16) {
      block = (int) Math.min(Integer.MAX_VALUE, 2L * block);
    }
    count = in.hits.size();
    if (alignment.step() > 1) {
      count = 0;
      for (int h = 0; h < in.hits.size(); h++) {
        if (alignment.distance(chunk.offsetOf(index(h))) == 0) {
          in.hits.set(count++, in.hits.get(h));
        }
      }
    }
    return from + size;
  }

  private void find(Chunk chunk, int from, int to, Alignment alignment) {
    in.reset(chunk.bytes(), chunk.limit());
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
    if (!in.overflowed() || to - from == 1) {
      in.hits.sort();
    }
  }

  /** How many hits the last search found. */
  public int count() {
    return count;
  }

  /** Where in the chunk's buffer a hit starts. */
  public int index(int hit) {
    return (int) (in.hits.get(hit) >>> Integer.SIZE);
  }

  /** Which pattern of the set a hit is of. */
  public int pattern(int hit) {
    return (int) in.hits.get(hit);
  }
}
