package dev.bytemill.kernel.compare;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Longs;
import dev.bytemill.simd.Simd;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Finds the runs of bytes that are not zero: all of them, or only the first. */
public record RunsKernel(boolean all) implements Kernel<RunsKernel.Runs> {
  /**
   * The runs of a range.
   *
   * @param bounds the start and the end of each
   * @param end how far the range was looked at; a run that ends there may go on
   */
  public record Runs(long[] bounds, long end) {}

  @Override
  public Framing framing() {
    return Framing.BYTES;
  }

  @Override
  public Fold<Runs> begin(FoldContext context) {
    return new RunFold(context);
  }

  @Override
  public Runs identity() {
    return new Runs(new long[0], 0);
  }

  @Override
  public long weight(Runs runs) {
    return (long) Long.BYTES * runs.bounds.length;
  }

  @Override
  public Runs merge(Runs left, Runs right) {
    int last = left.bounds.length - 1;
    boolean touch = last > 0 && right.bounds.length > 0 && left.bounds[last] == right.bounds[0];
    long[] bounds =
        touch
            ? BinaryCodec.concat(
                Arrays.copyOf(left.bounds, last),
                Arrays.copyOfRange(right.bounds, 1, right.bounds.length))
            : BinaryCodec.concat(left.bounds, right.bounds);
    long end = Math.max(left.end, right.end);
    return all || bounds.length == 0
        ? new Runs(bounds, end)
        : new Runs(Arrays.copyOf(bounds, 2), Math.min(end, bounds[1] + 1));
  }

  @Override
  public void write(Runs runs, DataOutput out) throws IOException {
    BinaryCodec.writeLongs(runs.bounds, out);
    out.writeLong(runs.end);
  }

  @Override
  public Runs read(DataInput in) throws IOException {
    return new Runs(BinaryCodec.readLongs(in), in.readLong());
  }

  @Override
  public String fingerprint() {
    return "runs " + all;
  }

  private final class RunFold implements Fold<Runs> {
    private final long budget;
    private final Longs bounds = new Longs();
    private long end;

    RunFold(FoldContext context) {
      this.budget = context.budget();
      this.end = context.start();
    }

    @Override
    public int accept(Chunk chunk) {
      int at = chunk.from();
      while (at < chunk.to() && !satisfied() && held() < budget) {
        if (bounds.size() % 2 == 0) {
          at = Simd.LOOPS.skipZeros(chunk.bytes(), at, chunk.to());
        } else {
          at = Simd.LOOPS.indexOf(chunk.bytes(), at, chunk.to(), (byte) 0);
        }
        if (at < chunk.to()) {
          bounds.add(chunk.offsetOf(at++));
        }
      }
      end = chunk.offsetOf(at);
      return at;
    }

    @Override
    public boolean satisfied() {
      return !all && bounds.size() >= 2;
    }

    @Override
    public long held() {
      return 2L * Long.BYTES * (bounds.size() / 2);
    }

    @Override
    public Runs finish() {
      if (bounds.size() % 2 != 0) {
        bounds.add(end);
      }
      return new Runs(bounds.toArray(), end);
    }
  }
}
