package dev.bytemill.kernel.search;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Longs;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkReader;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Split;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a searcher where the last hit of each expression ends, since the next may not overlap it.
 *
 * <p>Within a split, that follows from the block before. At a split's start, it reads back to a
 * place that no match covers, whichever hits came before, and follows the hits from there. That
 * place is nearly always within a few kilobytes.
 */
final class HitChains {
  private static final int MIN_PROBE = 256;

  private final Framing framing;
  private final AutomatonPlan plan;
  private final ChainPoints points;
  private final Searcher searcher;
  private final int probeLength;
  private byte @Nullable [] buffer;

  /** What holds at the start of the block that the searcher still has. */
  private long[] free;

  private Alignment alignment = Alignment.ANY;
  private @Nullable Input input;
  private long blockStart;
  private long blockEnd;

  /** The hits of that block: for each, its chain, its start and its end. */
  private final Longs hits = new Longs();

  HitChains(Framing framing, AutomatonPlan plan, ChainPoints points, Searcher searcher) {
    this.framing = framing;
    this.plan = plan;
    this.points = points;
    this.searcher = searcher;
    free = new long[plan.chains()];
    probeLength =
        Math.max(
            MIN_PROBE,
            2 * plan.automata.stream().mapToInt(one -> one.pattern().horizon()).max().orElse(0));
  }

  /** Searches a block of a chunk from an index, and returns its end. */
  int search(Chunk chunk, int from, Alignment kept) {
    alignment = kept;
    Input current = chunk.split().input();
    long offset = chunk.offsetOf(from);
    if (offset == current.start()) {
      Arrays.fill(free, 0);
    } else if (offset >= blockStart && offset <= blockEnd && current.equals(input)) {
      passHits(free, offset);
    } else {
      input = null;
      free = recover(current, offset, chunk.stores());
      searcher.takeGaveUp(); // What lies before the split is reported by the split before.
      points.add(current, offset, free);
    }
    int end = scan(chunk, from, free);
    input = current;
    blockStart = offset;
    blockEnd = chunk.offsetOf(end);
    if (chunk.last() && end == chunk.to() && blockEnd < current.end()) {
      long[] after = free.clone();
      passHits(after, blockEnd);
      points.add(current, blockEnd, after);
    }
    return end;
  }

  private int scan(Chunk chunk, int from, long @Nullable [] ends) {
    int end = searcher.scan(chunk, from, alignment, ends);
    hits.clear();
    for (int h = 0; h < searcher.count(); h++) {
      int place = plan.chained[searcher.pattern(h)];
      if (place >= 0) {
        long start = chunk.offsetOf(searcher.index(h));
        hits.add(plan.chain(place, start));
        hits.add(start);
        hits.add(start + searcher.length(h));
      }
    }
    return end;
  }

  private void passHits(long[] ends, long offset) {
    for (int h = 0; h < hits.size() && hits.get(h + 1) < offset; h += 3) {
      ends[(int) hits.get(h)] = hits.get(h + 2);
    }
  }

  private long[] recover(Input whole, long offset, Stores stores) {
    ChainPoints.Point known = points.before(whole, offset, free.length);
    for (long back = probeLength; whole.sized() && offset - back > known.offset(); back *= 2) {
      long[] settled = probe(whole, offset - back, stores);
      if (settled != null) {
        known = new ChainPoints.Point(whole, offset - back + probeLength, settled);
      }
    }
    long[] ends = known.free().clone();
    read(whole, known.offset(), offset, stores, ends, () -> passHits(ends, offset));
    return ends;
  }

  /** What holds at the end of a short range; null if that depends on the hits before the range. */
  private long @Nullable [] probe(Input whole, long start, Stores stores) {
    // Until an expression is settled, this is the furthest that any of its hits may reach.
    long[] ends = new long[free.length];
    boolean[] settled = new boolean[free.length];
    Arrays.fill(ends, start + probeLength / 2);
    read(
        whole,
        start,
        start + probeLength,
        stores,
        null,
        () -> {
          for (int h = 0; h < hits.size(); h += 3) {
            int place = (int) hits.get(h);
            boolean uncovered = hits.get(h + 1) >= ends[place];
            if (uncovered || !settled[place]) {
              ends[place] = Math.max(ends[place], hits.get(h + 2));
            }
            settled[place] |= uncovered;
          }
        });
    return !searcher.takeAbandoned()
            && IntStream.range(0, ends.length)
                .allMatch(place -> settled[place] || ends[place] <= start + probeLength)
        ? ends
        : null;
  }

  private void read(
      Input whole,
      long start,
      long end,
      Stores stores,
      long @Nullable [] ends,
      Runnable afterBlock) {
    if (start == end) {
      return;
    }

    buffer = buffer != null ? buffer : ChunkReader.newBuffer(framing, ChunkReader.DEFAULT_BUFFER);
    try (ChunkReader reader =
        new ChunkReader(new Split(0, whole, start, end, false), framing, stores, buffer)) {
      for (Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        int at = chunk.from();
        while (at < chunk.to()) {
          at = scan(chunk, at, ends);
          afterBlock.run();
        }
      }
    }
  }
}
