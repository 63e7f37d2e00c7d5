package dev.bytemill.kernel.records.framing;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The first pass over records of varying length. Each task guesses where the first unit of its
 * range starts, and walks from header to header to the range's end. {@link RecordIndex} checks the
 * guesses.
 */
public record WalkKernel(Decoding decoding) implements Kernel<List<WalkKernel.Walk>> {
  static final long NO_START = -1;

  /**
   * A split of the second pass walks at most this far to its first record, in all but the largest
   * files.
   */
  static final long MARK_EVERY = 256 * 1024;

  private static final long MAX_MARKS = 500_000;

  /** A guess must lead through this many units. Payload can imitate any number of them. */
  private static final int UNITS_TO_GUESS = 8;

  /**
   * A walk through a range.
   *
   * @param first where it began, or {@link #NO_START}
   * @param next where the unit after its last lies, or the one that stopped it
   */
  public record Walk(long end, long first, long next, long records) {}

  @Override
  public Framing framing() {
    return decoding.chunks();
  }

  @Override
  public Fold<List<Walk>> begin(FoldContext context) {
    return new Walking(context.start(), context.start() == context.input().start());
  }

  /** A walk from an offset that is known to start a unit. */
  Fold<List<Walk>> from(long start) {
    return new Walking(start, true);
  }

  private final class Walking implements Fold<List<Walk>> {
    private final Framer framer = Framer.of(decoding);
    private long first;
    private long next;
    private long records;
    private long end;

    private int guesses;
    private final List<Walk> walks = new ArrayList<>();
    private boolean stopped;

    Walking(long start, boolean known) {
      this.first = known ? start : NO_START;
      this.next = start;
    }

    @Override
    public int accept(Chunk chunk) {
      end = chunk.offsetOf(chunk.to());
      long base = chunk.offsetOf(0);
      while (first == NO_START && !stopped && next < end) {
        if (leadsOn(chunk, (int) (next - base))) {
          first = next;
        } else {
          next++;
          stopped = ++guesses > chunk.lookAhead();
        }
      }
      long step = Math.max(MARK_EVERY, chunk.split().input().length() / MAX_MARKS);
      while (!stopped && next < end) {
        if (next - first >= step) {
          walks.add(new Walk(next, first, next, records));
          first = next;
          records = 0;
        }
        int size =
            framer.measure(
                chunk.bytes(),
                (int) (next - base),
                chunk.limit(),
                next == chunk.split().input().origin());
        stopped = size < 0;
        next += stopped ? 0 : size;
        records += stopped ? 0 : framer.records();
      }
      return chunk.to();
    }

    private boolean leadsOn(Chunk chunk, int start) {
      int size = framer.mayFollow(chunk.bytes()[start - 1]) ? 0 : Framer.BAD;
      for (int at = start, units = 0;
          size >= 0 && at < chunk.to() && units < UNITS_TO_GUESS;
          at += size, units++) {
        size = framer.measure(chunk.bytes(), at, chunk.limit(), false);
      }
      return size >= 0;
    }

    @Override
    public List<Walk> finish() {
      walks.add(new Walk(end, first, next, records));
      return walks;
    }
  }

  @Override
  public List<Walk> identity() {
    return List.of();
  }

  @Override
  public List<Walk> merge(List<Walk> left, List<Walk> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }

  @Override
  public void write(List<Walk> walks, DataOutput out) throws IOException {
    BinaryCodec.writeLongs(
        walks.stream()
            .flatMapToLong(walk -> LongStream.of(walk.end, walk.first, walk.next, walk.records))
            .toArray(),
        out);
  }

  @Override
  public List<Walk> read(DataInput in) throws IOException {
    long[] all = BinaryCodec.readLongs(in);
    return IntStream.range(0, all.length / 4)
        .mapToObj(i -> new Walk(all[4 * i], all[4 * i + 1], all[4 * i + 2], all[4 * i + 3]))
        .toList();
  }

  @Override
  public String fingerprint() {
    return "walk " + decoding.fingerprint();
  }
}
