package dev.bytemill.kernel.search;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Longs;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds every occurrence of every pattern. A hit belongs to the range in which it starts.
 *
 * @param context bytes to keep on both sides of a hit, or {@link #NO_CONTEXT}
 * @param limit how many hits of an input are wanted
 */
public record SearchKernel(PatternSet patterns, Alignment alignment, int context, long limit)
    implements Kernel<Hits> {
  public static final int NO_CONTEXT = -1;
  public static final int MAX_CONTEXT = 64 * 1024;
  private static final int HIT_BYTES = 16;
  private static final int OBJECT_BYTES = 96;

  @Override
  public Framing framing() {
    int margin = Math.max(context, 0);
    return Framing.margins(margin, patterns.maxLength() - 1 + margin);
  }

  @Override
  public Fold<Hits> begin(FoldContext where) {
    return new HitFold(where.budget());
  }

  @Override
  public long weight(Hits hits) {
    long weight = (long) HIT_BYTES * hits.size();
    for (Hits.Surroundings around : hits.surroundings()) {
      weight +=
          OBJECT_BYTES + around.before().length + around.match().length + around.after().length;
    }
    return weight;
  }

  @Override
  public Hits identity() {
    return new Hits(new long[0], List.of());
  }

  @Override
  public Hits merge(Hits left, Hits right) {
    long[] pairs = BinaryCodec.concat(left.pairs(), right.pairs());
    return new Hits(
        Arrays.copyOf(pairs, 2 * (int) Math.min(limit, pairs.length / 2)),
        Stream.concat(left.surroundings().stream(), right.surroundings().stream())
            .limit(limit)
            .toList());
  }

  @Override
  public void write(Hits hits, DataOutput out) throws IOException {
    BinaryCodec.writeLongs(hits.pairs(), out);
    for (Hits.Surroundings around : hits.surroundings()) {
      BinaryCodec.writeBytes(around.before(), out);
      BinaryCodec.writeBytes(around.match(), out);
      BinaryCodec.writeBytes(around.after(), out);
    }
  }

  @Override
  public Hits read(DataInput in) throws IOException {
    long[] pairs = BinaryCodec.readLongs(in);
    List<Hits.Surroundings> surroundings = new ArrayList<>();
    for (int hit = 0; context != NO_CONTEXT && hit < pairs.length / 2; hit++) {
      surroundings.add(
          new Hits.Surroundings(
              BinaryCodec.readBytes(in), BinaryCodec.readBytes(in), BinaryCodec.readBytes(in)));
    }
    return new Hits(pairs, surroundings);
  }

  @Override
  public String fingerprint() {
    return "search " + patterns.fingerprint() + " " + alignment + " " + context + " " + limit;
  }

  private final class HitFold implements Fold<Hits> {

    private final long budget;
    private final Searcher searcher = patterns.searcher();
    private final Longs pairs = new Longs();
    private final List<Hits.Surroundings> surroundings = new ArrayList<>();
    private long held;

    HitFold(long budget) {
      this.budget = budget;
    }

    @Override
    public int accept(Chunk chunk) {
      int at = chunk.from();
      while (at < chunk.to()) {
        int end = searcher.search(chunk, at, alignment);
        for (int h = 0; h < searcher.count(); h++) {
          int index = searcher.index(h);
          // A fold ends between offsets, never between two hits at one.
          boolean newOffset = h == 0 || index != searcher.index(h - 1);
          if (newOffset && held >= budget) {
            return index;
          }
          add(chunk, index, searcher.pattern(h));
          if (pairs.size() / 2 >= limit) {

            return index + 1;
          }
        }
        at = end;
      }
      return at;
    }

    @Override
    public boolean satisfied() {
      return pairs.size() / 2 >= limit;
    }

    private void add(Chunk chunk, int index, int pattern) {
      pairs.add(chunk.offsetOf(index));
      pairs.add(pattern);
      held += HIT_BYTES;
      if (context != NO_CONTEXT) {
        int end = index + patterns.get(pattern).length();
        int first = Math.max(chunk.floor(), index - context);
        int last = Math.min(chunk.limit(), end + context);
        byte[] bytes = chunk.bytes();
        surroundings.add(
            new Hits.Surroundings(
                Arrays.copyOfRange(bytes, first, index),
                Arrays.copyOfRange(bytes, index, end),
                Arrays.copyOfRange(bytes, end, last)));
        held += OBJECT_BYTES + last - first;
      }
    }

    @Override
    public Hits finish() {
      return new Hits(pairs.toArray(), surroundings);
    }

    @Override
    public long held() {
      return held;
    }
  }
}
