package dev.bytemill.kernel.replace;

import dev.bytemill.kernel.Longs;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Follows, for every reach into a range, the chain of occurrences that count. Chains that take the
 * same occurrence are one from then on, so each occurrence costs a constant time.
 */
final class Chains {
  private final long start;
  private final int length;

  /** Where each chain can take its next occurrence. */
  private final long[] free;

  /** For a chain that has joined another, how many more it has than that one. */
  private final long[] counts;

  /**
   * A ring of the chains that have not merged, ordered by where they can take their next
   * occurrence.
   */
  private final int[] queue;

  /** Pairs of a chain and the one that it joined. */
  private final Longs joins = new Longs();

  private int head;
  private int size;

  Chains(long start, int length) {
    this.start = start;
    this.length = length;
    this.free = LongStream.range(start, start + length).toArray();
    this.counts = new long[length];
    this.queue = IntStream.range(0, length).toArray();
    this.size = length;
  }

  void offer(long offset) {
    if (free[queue[head]] > offset) {
      return;
    }
    int chain = pop();
    while (size > 0 && free[queue[head]] <= offset) {
      int other = pop();
      counts[other] -= counts[chain];
      joins.add(other);
      joins.add(chain);
    }
    counts[chain]++;
    free[chain] = offset + length;
    queue[(head + size++) % length] = chain;
  }

  private int pop() {
    int chain = queue[head];
    head = head + 1 == length ? 0 : head + 1;
    size--;
    return chain;
  }

  TilingKernel.Tiling tiling(long end) {
    long[] totals = counts.clone();
    long[] reaches = Arrays.stream(free).map(offset -> Math.max(0, offset - end)).toArray();
    for (int i = joins.size() - 2; i >= 0; i -= 2) {
      int other = (int) joins.get(i);
      int chain = (int) joins.get(i + 1);
      totals[other] += totals[chain];
      reaches[other] = reaches[chain];
    }
    return new TilingKernel.Tiling(end - start, totals, reaches);
  }
}
