package dev.bytemill.kernel.search;

import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.search.pattern.BytePattern;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Counts the hits of each pattern. The partial result maps a pattern's place to a count above 0.
 */
public record HitCountKernel(PatternSet patterns, Alignment alignment)
    implements Kernel<SortedMap<Integer, Long>> {
  /** The key under which the hits that were cut are counted once more. */
  public static final int CUT = -1;

  /** The key of the first offset of a match that may have been too long to find. */
  public static final int GAVE_UP = -2;

  @Override
  public Framing framing() {
    return patterns.framing(0);
  }

  @Override
  public Fold<SortedMap<Integer, Long>> begin(FoldContext context) {
    Searcher searcher = patterns.searcher();
    Map<Integer, long[]> counts = new HashMap<>();
    return new Fold<>() {
      @Override
      public int accept(Chunk chunk) {
        int at = chunk.from();
        while (at < chunk.to()) {
          at = searcher.search(chunk, at, alignment);
          for (int i = 0; patterns.isVarying() && i < searcher.count(); i++) {
            if (searcher.length(i) > patterns.get(searcher.pattern(i)).length()) {
              counts.computeIfAbsent(CUT, p -> new long[1])[0]++;
            }
          }
          int h = 0;
          while (h < searcher.count()) {
            int pattern = searcher.pattern(h);
            int first = h;
            do {
              h++;
            } while (h < searcher.count() && searcher.pattern(h) == pattern);
            counts.computeIfAbsent(pattern, p -> new long[1])[0] += h - first;
          }
        }
        long open = searcher.takeGaveUp();
        if (open != Hits.NOWHERE) {
          counts.putIfAbsent(GAVE_UP, new long[] {open});
        }
        return at;
      }

      @Override
      public long acceptZeros(long offset, long length) {
        int[] ids = patterns.matchingZeros();
        if (!Arrays.stream(ids)
            .allMatch(
                id -> patterns.get(id) instanceof BytePattern fixed && fixed.choices().isEmpty())) {
          return 0;
        }
        long first = alignment.distance(offset);
        for (int i = 0; i < ids.length && first < length; i++) {
          counts.computeIfAbsent(ids[i], p -> new long[1])[0] +=
              (length - first - 1) / alignment.step() + 1;
        }
        return length;
      }

      @Override
      public SortedMap<Integer, Long> finish() {
        SortedMap<Integer, Long> result = new TreeMap<>();
        counts.forEach((pattern, count) -> result.put(pattern, count[0]));
        return result;
      }
    };
  }

  @Override
  public long weight(SortedMap<Integer, Long> counts) {
    return 80L * counts.size();
  }

  @Override
  public SortedMap<Integer, Long> identity() {
    return new TreeMap<>();
  }

  @Override
  public SortedMap<Integer, Long> merge(
      SortedMap<Integer, Long> left, SortedMap<Integer, Long> right) {
    SortedMap<Integer, Long> both = new TreeMap<>(left);
    right.forEach(
        (pattern, count) -> both.merge(pattern, count, pattern == GAVE_UP ? Math::min : Long::sum));
    return both;
  }

  @Override
  public void write(SortedMap<Integer, Long> counts, DataOutput out) throws IOException {
    out.writeInt(counts.size());
    for (Map.Entry<Integer, Long> count : counts.entrySet()) {
      out.writeInt(count.getKey());
      out.writeLong(count.getValue());
    }
  }

  @Override
  public SortedMap<Integer, Long> read(DataInput in) throws IOException {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (int n = in.readInt(); n > 0; n--) {
      counts.put(in.readInt(), in.readLong());
    }
    return counts;
  }

  @Override
  public String fingerprint() {
    return "search-count " + patterns.fingerprint() + " " + alignment;
  }
}
