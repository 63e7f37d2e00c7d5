package dev.bytemill.kernel.checksum;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Several checksums in one pass. An input is cut only if all of them allow it. */
public record ChecksumKernel(List<Algorithm> algorithms) implements Kernel<ChecksumKernel.Sums> {
  /** After so many bytes, hashes that cannot be shared among tasks are worth a thread each. */
  private static final long THREADS_AFTER = 8L << 20;

  /** A range's length, and each algorithm's state. The identity has no states. */
  public record Sums(long bytes, List<byte[]> states) {}

  @Override
  public Framing framing() {
    IntSummaryStatistics units =
        algorithms.stream().mapToInt(algorithm -> algorithm.hash().unit()).summaryStatistics();
    Framing framing = Framing.units(Math.max(1, units.getMax()));
    return units.getMin() == 0 ? framing.uncut() : framing;
  }

  @Override
  public Fold<Sums> begin(FoldContext context) {
    List<Hash.Running> hashes =
        algorithms.stream()
            .map(algorithm -> algorithm.hash().start(context.start() - context.input().start()))
            .toList();
    return new Fold<>() {
      private long bytes;
      private @Nullable HashThreads threads;

      @Override
      public int accept(Chunk chunk) {
        if (threads == null
            && bytes >= THREADS_AFTER
            && hashes.size() > 1
            && !framing().canCut(context.input())
            && !onlyCrcs()) {
          threads = new HashThreads(hashes);
        }
        if (threads != null) {
          threads.update(chunk.bytes(), chunk.from(), chunk.length());
        } else {
          for (Hash.Running hash : hashes) {
            hash.update(chunk.bytes(), chunk.from(), chunk.length());
          }
        }
        bytes += chunk.length();
        return chunk.to();
      }

      @Override
      public long acceptZeros(long offset, long length) {
        if (!onlyCrcs()) {
          return 0;
        }
        hashes.forEach(hash -> ((RunningCrc) hash).addZeros(length));
        bytes += length;
        return length;
      }

      private boolean onlyCrcs() {
        return hashes.stream().allMatch(RunningCrc.class::isInstance);
      }

      @Override
      public void close() {
        if (threads != null) {
          threads.close();
        }
      }

      @Override
      public Sums finish() {
        if (threads != null) {
          threads.drain();
        }
        return new Sums(bytes, hashes.stream().map(Hash.Running::state).toList());
      }
    };
  }

  /** A whole input's checksum, in lower-case hex. */
  public String checksum(Sums whole, Algorithm algorithm) {
    return HexFormat.of()
        .formatHex(algorithm.hash().finish(whole.states.get(algorithms.indexOf(algorithm))));
  }

  @Override
  public Sums identity() {
    return new Sums(0, List.of());
  }

  @Override
  public Sums merge(Sums left, Sums right) {
    if (left.states.isEmpty() || right.states.isEmpty()) {
      return left.states.isEmpty() ? right : left;
    }
    return new Sums(
        left.bytes + right.bytes,
        IntStream.range(0, algorithms.size())
            .mapToObj(
                i ->
                    algorithms
                        .get(i)
                        .hash()
                        .merge(left.states.get(i), right.states.get(i), right.bytes))
            .toList());
  }

  @Override
  public void write(Sums sums, DataOutput out) throws IOException {
    out.writeLong(sums.bytes);
    out.writeInt(sums.states.size());
    for (byte[] state : sums.states) {
      BinaryCodec.writeBytes(state, out);
    }
  }

  @Override
  public Sums read(DataInput in) throws IOException {
    Sums sums = new Sums(in.readLong(), new ArrayList<>());
    for (int n = in.readInt(); n > 0; n--) {
      sums.states.add(BinaryCodec.readBytes(in));
    }
    return sums;
  }

  @Override
  public String fingerprint() {
    return "checksum " + algorithms;
  }
}
