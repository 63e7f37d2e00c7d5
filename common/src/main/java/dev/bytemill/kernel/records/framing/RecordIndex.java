package dev.bytemill.kernel.records.framing;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.Longs;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.Split;
import java.util.Arrays;
import java.util.List;

/**
 * Builds a sparse index of one input from the walks of its ranges. A walk counts only if the one
 * before it ends where it began. Otherwise its range is walked again, here, from the true start.
 */
public final class RecordIndex {
  private final WalkKernel kernel;
  private final Input body;
  private final Stores stores;
  private final Longs offsets = new Longs();
  private final Longs numbers = new Longs();
  private long next;
  private long records;
  private boolean stopped;

  public RecordIndex(WalkKernel kernel, Input body, Stores stores) {
    this(kernel, body, stores, Marks.atStartOf(body));
  }

  /** An index that goes on from the last of some marks. */
  RecordIndex(WalkKernel kernel, Input body, Stores stores, Marks known) {
    this.kernel = kernel;
    this.body = body;
    this.stores = stores;
    Arrays.stream(known.offsets).forEach(offsets::add);
    Arrays.stream(known.numbers).forEach(numbers::add);
    this.next = known.last();
    this.records = numbers.get(numbers.size() - 1);
  }

  /** Whether an input is long enough to be worth a pass of its own. */
  public static boolean isNeeded(Input body, boolean smallSplits) {
    return body.sized() && (smallSplits || body.length() > 4 * WalkKernel.MARK_EVERY);
  }

  /**
   * Takes the next walks, and says whether later ones matter. A bad header is left for the second
   * pass to report.
   */
  public boolean add(List<WalkKernel.Walk> walks) {
    for (WalkKernel.Walk walk : walks) {
      if (!stopped && next < walk.end()) {
        if (walk.first() == next) {
          take(walk);
        } else {
          walkTo(walk.end());
        }
      }
    }
    return !stopped && records < kernel.decoding().end();
  }

  private void take(WalkKernel.Walk walk) {
    stopped = walk.next() < walk.end();
    next = walk.next();
    records += walk.records();
    if (next < body.end() && next > walk.first()) {
      offsets.add(next);
      numbers.add(records);
    }
  }

  /** Goes on to an offset on this thread. */
  void walkTo(long end) {
    try (ChunkFeed feed =
            new PartitionReader(
                List.of(new Split(0, body, next, end, false)).iterator(),
                kernel.framing(),
                stores);
        Fold<List<WalkKernel.Walk>> fold = kernel.from(next)) {
      for (Chunk chunk = feed.next(); chunk != null; chunk = feed.next()) {
        fold.accept(chunk);
      }
      add(fold.finish());
    }
  }

  /** The input with its index, from the last known start before the first record that is wanted. */
  public Input input() {
    return marks().on(body, kernel.decoding().first());
  }

  Marks marks() {
    return new Marks(offsets.toArray(), numbers.toArray(), stopped || next >= body.end());
  }

  /**
   * Proven starts from the input's own on, with the number of the first record at each.
   *
   * @param complete whether they go on to the input's end, or to a header that cannot be passed
   */
  record Marks(long[] offsets, long[] numbers, boolean complete) {
    static Marks atStartOf(Input body) {
      return new Marks(new long[] {body.start()}, new long[1], false);
    }

    long last() {
      return offsets[offsets.length - 1];
    }

    Input on(Input body, long firstWanted) {
      int first = 0;
      while (first + 1 < numbers.length && numbers[first + 1] < firstWanted) {
        first++;
      }
      return body.withContent(new Indexed(body.content(), offsets, numbers))
          .within(offsets[first], body.end());
    }
  }
}
