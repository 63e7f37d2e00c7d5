package dev.bytemill.kernel.stats;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How often each byte value occurs in a range that starts at {@code offset}. */
public record Histogram(long offset, long[] counts) {
  public static final int VALUES = 256;

  public static Histogram empty(long offset) {
    return new Histogram(offset, new long[VALUES]);
  }

  /** This range and the one after it. */
  public Histogram plus(Histogram next) {
    long[] sum = new long[VALUES];
    Arrays.setAll(sum, value -> counts[value] + next.counts[value]);
    return new Histogram(offset, sum);
  }

  public long bytes() {
    long bytes = 0;
    for (long count : counts) {
      bytes += count;
    }
    return bytes;
  }

  /** The sum of the bytes, each from 0 to 255. */
  public long sum() {
    long sum = 0;
    for (int value = 0; value < VALUES; value++) {
      sum += value * counts[value];
    }
    return sum;
  }

  public @Nullable Double mean() {
    return bytes() == 0 ? null : (double) sum() / bytes();
  }

  public @Nullable Long min() {
    return firstPresent(0, 1);
  }

  public @Nullable Long max() {
    return firstPresent(VALUES - 1, -1);
  }

  private @Nullable Long firstPresent(int from, int step) {
    for (int value = from; value >= 0 && value < VALUES; value += step) {
      if (counts[value] > 0) {
        return (long) value;
      }
    }
    return null;
  }

  /** Shannon entropy in bits per byte, from 0 to 8. */
  public double entropy() {
    double bytes = (double) bytes();
    double entropy = 0;
    for (long count : counts) {
      if (count > 0) {
        entropy += count / bytes * (StrictMath.log(bytes / count) / StrictMath.log(2));
      }
    }
    return entropy;
  }

  /** Pearson's statistic against uniform bytes; near 255 for random data. */
  public @Nullable Double chiSquare() {
    double expected = (double) bytes() / VALUES;
    double sum = 0;
    for (long count : counts) {
      sum += (count - expected) * (count - expected);
    }
    return expected == 0 ? null : sum / expected;
  }
}
