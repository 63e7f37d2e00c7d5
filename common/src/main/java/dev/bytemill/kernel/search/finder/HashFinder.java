package dev.bytemill.kernel.search.finder;

import dev.bytemill.kernel.search.pattern.BytePattern;
import dev.bytemill.simd.Simd;
import dev.bytemill.simd.Words;
import java.util.Arrays;
import java.util.List;

/**
 * Many patterns in one pass. Each has an anchor: eight bytes of it, under a mask that all share.
 * The data is sampled every few bytes against the parts of all anchors, then against whole anchors,
 * and only then are the patterns with that anchor verified.
 */
final class HashFinder implements Finder {
  /** With fewer bits in a sample, real data passes the first filter too often. */
  private static final int MIN_SAMPLE_BITS = 28;

  /** A pattern, and where its anchor lies in it. */
  record Anchored(Verifier verifier, int offset) {}

  private final long mask;
  private final int stride;
  private final boolean zeroIsAnchor;
  private final WordFilter samples;
  private final WordFilter anchors;
  private final int bucketShift;
  private final int[] buckets;
  private final int[] next;
  private final long[] values;
  private final int[] offsets;
  private final Verifier[] verifiers;
  private final int[] distinctOffsets;

  HashFinder(long mask, List<Anchored> patterns) {
    int count = patterns.size();
    this.mask = mask;
    int step = 4;
    while (step > 1 && Long.bitCount(sampleMask(mask, step)) < MIN_SAMPLE_BITS) {
      step--;
    }
    stride = step;
    samples = new WordFilter(count * stride, sampleMask(mask, stride));
    anchors = new WordFilter(count, mask);
    bucketShift = Long.numberOfLeadingZeros(2L * count);
    buckets = new int[1 << (64 - bucketShift)];
    Arrays.fill(buckets, -1);
    next = new int[count];
    values = new long[count];
    offsets = patterns.stream().mapToInt(Anchored::offset).toArray();
    verifiers = patterns.stream().map(Anchored::verifier).toArray(Verifier[]::new);
    distinctOffsets = Arrays.stream(offsets).distinct().sorted().toArray();
    for (int p = count - 1; p >= 0; p--) {
      values[p] = BytePattern.word(verifiers[p].pattern.value(), offsets[p]) & mask;
      anchors.add(values[p]);
      for (int j = 0; j < stride; j++) {
        samples.add(values[p] >>> (Byte.SIZE * j));
      }
      int bucket = WordFilter.hash(values[p], bucketShift);
      next[p] = buckets[bucket];
      buckets[bucket] = p;
    }
    zeroIsAnchor = Arrays.stream(values).anyMatch(value -> value == 0);
  }

  /**
   * The bits that an anchor fixes wherever, among its first {@code stride} bytes, a sample falls.
   */
  private static long sampleMask(long mask, int stride) {
    long shared = mask;
    for (int j = 1; j < stride; j++) {
      shared &= mask >>> (Byte.SIZE * j);
    }
    return shared;
  }

  @Override
  public void find(Candidates in, int from, int to) {
    byte[] bytes = in.bytes;
    int end = Math.min(in.limit, to + distinctOffsets[distinctOffsets.length - 1]);
    int at = from + distinctOffsets[0];
    while (at < end && !in.overflowed()) {
      if (!zeroIsAnchor && Words.getLong(bytes, at) == 0) {
        // Zeros fill much of a disk, and pass the first filter if any anchor has a run of them.
        at = Math.max(at, Simd.LOOPS.skipZeros(bytes, at, end) - Long.BYTES);
      }
      // Each sample stands for the anchors that start at it and at the stride - 1 bytes before.
      int count = Math.min(Long.SIZE, (end - at + stride - 1) / stride);
      long passed = samples.testMany(bytes, at + stride - 1, stride, count);
      for (; passed != 0; passed &= passed - 1) {
        int first = at + Long.numberOfTrailingZeros(passed) * stride;
        int left = anchors.testFour(bytes, first) & ((1 << stride) - 1);
        for (; left != 0; left &= left - 1) {
          lookUp(in, first + Integer.numberOfTrailingZeros(left), from, to);
        }
      }
      at += count * stride;
    }
  }

  /** Verifies the patterns that are anchored at an index. */
  private void lookUp(Candidates in, int anchor, int from, int to) {
    long word = Words.getLong(in.bytes, anchor) & mask;
    for (int p = buckets[WordFilter.hash(word, bucketShift)]; p >= 0; p = next[p]) {
      int start = anchor - offsets[p];
      if (values[p] == word && start >= from && start < to) {
        verifiers[p].check(in, start);
      }
    }
  }

  @Override
  public void findAt(Candidates in, int at) {
    for (int offset : distinctOffsets) {
      if (at + offset < in.limit) {
        lookUp(in, at + offset, at, at + 1);
      }
    }
  }
}
