package dev.bytemill.kernel.records.framing;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.Split;
import java.util.BitSet;
import java.util.List;

/**
 * Proves where the first unit at or after an offset starts, from the bytes just before it.
 *
 * <p>No unit is longer than {@link Framer#longestUnit}, so any window of that size holds a true
 * start. This follows the headers from every place in such a window. If all the chains that last
 * arrive at one place, so does the true one. That assumes only that the input is sound before the
 * offset; if it is not, whoever reads the damaged range fails.
 */
final class StartProof {
  static final long NONE = -1;

  /** False chains end or join the true one as they go, so a window further back may do. */
  private static final int[] REACHES_BACK = {4, 16, 64};

  private static final long MAX_BACK = 256L << 20;

  private StartProof() {}

  /**
   * The start, or {@link #NONE} if payload imitates headers too well, or if it is as cheap to walk
   * from {@code known}, an earlier start. After a unit that is cut short, it is the input's end.
   */
  static long find(Decoding decoding, Input body, long known, long offset, Stores stores) {
    long start = NONE;
    for (int i = 0; i < REACHES_BACK.length && start == NONE; i++) {
      // A unit that is cut short starts within one reach of the end, and so not before the window.
      long back = (long) REACHES_BACK[i] * decoding.chunks().after();
      if (back >= offset - known || back > MAX_BACK) {
        break;
      }
      start = follow(decoding, new Split(0, body, offset - back, offset, false), stores);
    }
    return start;
  }

  private static long follow(Decoding decoding, Split range, Stores stores) {
    Framer framer = Framer.of(decoding);
    BitSet starts = new BitSet();
    starts.set(0, framer.longestUnit());
    long arrival = NONE;
    try (ChunkFeed feed =
        new PartitionReader(List.of(range).iterator(), decoding.chunks(), stores)) {
      int next = 0;
      for (Chunk chunk = feed.next(); chunk != null; chunk = feed.next()) {
        for (;
            next >= 0 && range.start() + next < chunk.offsetOf(chunk.to());
            next = starts.nextSetBit(next + 1)) {
          int at = (int) (range.start() + next - chunk.offsetOf(0));
          int size =
              framer.mayFollow(chunk.bytes()[at - 1])
                  ? framer.measure(chunk.bytes(), at, chunk.limit(), false)
                  : Framer.BAD;
          if (size == Framer.BAD) {
            continue;
          }
          long after = size == Framer.CUT ? range.input().end() : range.start() + next + size;
          if (after < range.end()) {
            starts.set(next + size);
          } else if (arrival == NONE) {
            arrival = after;
          } else if (arrival != after) {
            return NONE;
          }
        }
      }
    }
    return arrival;
  }
}
