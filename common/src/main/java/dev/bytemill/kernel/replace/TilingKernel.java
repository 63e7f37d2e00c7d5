package dev.bytemill.kernel.replace;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.Searcher;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Counts leftmost, non-overlapping occurrences of one pattern. Which ones count in a range depends
 * on how far the last one before it reaches in, so the result covers every such reach.
 */
public record TilingKernel(PatternSet pattern) implements Kernel<TilingKernel.Tiling> {
  /**
   * For each reach into a range: how many occurrences count, and how far the last reaches past it.
   */
  public record Tiling(long bytes, long[] counts, long[] reaches) {}

  @Override
  public Framing framing() {
    return Framing.margins(0, pattern.maxLength() - 1);
  }

  @Override
  public Fold<Tiling> begin(FoldContext context) {
    Searcher searcher = pattern.searcher();
    Chains chains = new Chains(context.start(), pattern.maxLength());
    return new Fold<>() {
      private long end = context.start();

      @Override
      public int accept(Chunk chunk) {
        for (int at = chunk.from(); at < chunk.to(); ) {
          at = searcher.search(chunk, at, Alignment.ANY);
          for (int h = 0; h < searcher.count(); h++) {
            chains.offer(chunk.offsetOf(searcher.index(h)));
          }
        }
        end = chunk.offsetOf(chunk.to());
        return chunk.to();
      }

      @Override
      public Tiling finish() {
        return chains.tiling(end);
      }
    };
  }

  @Override
  public Tiling identity() {
    return new Chains(0, pattern.maxLength()).tiling(0);
  }

  @Override
  public long weight(Tiling tiling) {
    return 2L * Long.BYTES * tiling.counts.length;
  }

  @Override
  public Tiling merge(Tiling left, Tiling right) {
    Tiling both =
        new Tiling(
            left.bytes + right.bytes, new long[left.counts.length], new long[left.counts.length]);
    for (int reach = 0; reach < left.counts.length; reach++) {
      int between = (int) left.reaches[reach];
      both.counts[reach] = left.counts[reach] + right.counts[between];
      both.reaches[reach] = right.reaches[between];
    }
    return both;
  }

  @Override
  public void write(Tiling tiling, DataOutput out) throws IOException {
    out.writeLong(tiling.bytes);
    BinaryCodec.writeLongs(tiling.counts, out);
    BinaryCodec.writeLongs(tiling.reaches, out);
  }

  @Override
  public Tiling read(DataInput in) throws IOException {
    return new Tiling(in.readLong(), BinaryCodec.readLongs(in), BinaryCodec.readLongs(in));
  }

  @Override
  public String fingerprint() {
    return "tiling " + pattern.fingerprint();
  }
}
