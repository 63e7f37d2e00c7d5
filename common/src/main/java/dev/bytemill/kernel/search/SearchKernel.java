package dev.bytemill.kernel.search;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Longs;
import dev.bytemill.kernel.search.pattern.BytePattern;
import dev.bytemill.kernel.search.pattern.SearchPattern;
import dev.bytemill.simd.Simd;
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
 * Finds the hits of every pattern. A hit belongs to the range in which it starts.
 *
 * @param limit how many hits of an input are wanted
 */
public record SearchKernel(PatternSet patterns, Alignment alignment, HitDetail detail, long limit)
    implements Kernel<Hits> {
  private static final int HIT_BYTES = 16;
  private static final int OBJECT_BYTES = 64;

  @Override
  public Framing framing() {
    return patterns.framing(detail.margin());
  }

  @Override
  public Fold<Hits> begin(FoldContext where) {
    return new HitFold(where.budget());
  }

  @Override
  public long weight(Hits hits) {
    long weight = (long) HIT_BYTES * hits.size();
    for (Hits.Surroundings around : hits.surroundings()) {
      weight += OBJECT_BYTES + around.bytes().length;
    }
    return weight;
  }

  @Override
  public Hits identity() {
    return new Hits(new long[0], List.of(), 0, 0, Hits.NOWHERE);
  }

  @Override
  public Hits merge(Hits left, Hits right) {
    long[] pairs = BinaryCodec.concat(left.pairs(), right.pairs());
    Hits later = right.after(left.lineEnds());
    return new Hits(
        Arrays.copyOf(pairs, 2 * (int) Math.min(limit, pairs.length / 2)),
        Stream.concat(left.surroundings().stream(), later.surroundings().stream())
            .limit(limit)
            .toList(),
        later.lineEnds(),
        left.cutElsewhere() + right.cutElsewhere(),
        Hits.first(left.gaveUp(), right.gaveUp()));
  }

  @Override
  public void write(Hits hits, DataOutput out) throws IOException {
    BinaryCodec.writeLongs(hits.pairs(), out);
    for (Hits.Surroundings around : hits.surroundings()) {
      int from = 0;
      for (int to : new int[] {around.start(), around.end(), around.bytes().length}) {
        out.writeInt(to - from);
        out.write(around.bytes(), from, to - from);
        from = to;
      }
      if (detail.line()) {
        out.writeLong(around.linesBefore());
      }
    }
    if (hasTotals()) {
      out.writeLong(hits.lineEnds());
      out.writeLong(hits.cutElsewhere());
      out.writeBoolean(hits.gaveUp() != Hits.NOWHERE);
      if (hits.gaveUp() != Hits.NOWHERE) {
        out.writeLong(hits.gaveUp());
      }
    }
  }

  /** The stored form has no totals for searches that cannot have any. */
  private boolean hasTotals() {
    return detail.line() || patterns.isVarying();
  }

  @Override
  public Hits read(DataInput in) throws IOException {
    long[] pairs = BinaryCodec.readLongs(in);
    List<Hits.Surroundings> surroundings = new ArrayList<>();
    for (int hit = 0; detail.needsBytes() && hit < pairs.length / 2; hit++) {
      byte[] before = BinaryCodec.readBytes(in);
      byte[] through = BinaryCodec.concat(before, BinaryCodec.readBytes(in));
      surroundings.add(
          new Hits.Surroundings(
              BinaryCodec.concat(through, BinaryCodec.readBytes(in)),
              before.length,
              through.length,
              detail.line() ? in.readLong() : 0));
    }
    return hasTotals()
        ? new Hits(
            pairs,
            surroundings,
            in.readLong(),
            in.readLong(),
            in.readBoolean() ? in.readLong() : Hits.NOWHERE)
        : new Hits(pairs, surroundings, 0, 0, Hits.NOWHERE);
  }

  @Override
  public String fingerprint() {
    return "search "
        + patterns.fingerprint()
        + " "
        + alignment
        + " "
        + detail.fingerprint()
        + " "
        + limit;
  }

  private final class HitFold implements Fold<Hits> {
    private final long budget;
    private final Searcher searcher = patterns.searcher();
    private final Longs pairs = new Longs();
    private final List<Hits.Surroundings> surroundings = new ArrayList<>();
    private long held;
    private long lineEnds;
    private long gaveUp = Hits.NOWHERE;

    /** The index of the chunk up to which LFs are counted. */
    private int counted;

    HitFold(long budget) {
      this.budget = budget;
    }

    @Override
    public int accept(Chunk chunk) {
      counted = chunk.from();
      int reached = search(chunk);
      long open = searcher.takeGaveUp();
      gaveUp = open < chunk.offsetOf(reached) ? Hits.first(gaveUp, open) : gaveUp;
      countLines(chunk, reached);
      return reached;
    }

    private int search(Chunk chunk) {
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
          add(chunk, index, searcher.pattern(h), searcher.length(h));
          if (satisfied()) {
            return index + 1;
          }
        }
        at = end;
      }
      return at;
    }

    @Override
    public long acceptZeros(long offset, long length) {
      return patterns.matchingZeros().length == 0 ? length : 0;
    }

    private void countLines(Chunk chunk, int to) {
      if (detail.line()) {
        lineEnds += Simd.LOOPS.count(chunk.bytes(), counted, to, (byte) '\n');
        counted = to;
      }
    }

    @Override
    public boolean satisfied() {
      return pairs.size() / 2 >= limit;
    }

    private void add(Chunk chunk, int index, int id, int length) {
      SearchPattern pattern = patterns.get(id);
      pairs.add(chunk.offsetOf(index));
      pairs.add(pattern instanceof BytePattern ? id : (long) length << Integer.SIZE | id);
      held += HIT_BYTES;
      if (detail.needsBytes()) {
        countLines(chunk, index);
        Hits.Surroundings around =
            detail.surroundings(chunk, index, index + Math.min(length, pattern.length()), lineEnds);
        surroundings.add(around);
        held += OBJECT_BYTES + around.bytes().length;
      }
    }

    @Override
    public Hits finish() {
      return new Hits(pairs.toArray(), surroundings, lineEnds, 0, gaveUp);
    }

    @Override
    public long held() {
      return held;
    }
  }
}
