package dev.bytemill.format.encode;

import java.util.function.Consumer;

/** How often one thread met each {@link Doubt}. */
@SuppressWarnings("EnumOrdinal") // The order of the kinds is a stored format.
public final class Doubts {
  /** How many kinds there are. */
  public static final int KINDS = Doubt.values().length;

  private final long[] counts = new long[KINDS];

  public void add(Doubt doubt) {
    counts[doubt.ordinal()]++;
  }

  /** Adds the {@link #counts} of another, which are the last values of an array. */
  public void addAll(long[] values) {
    for (int i = 0; i < KINDS; i++) {
      counts[i] += values[values.length - KINDS + i];
    }
  }

  public long[] counts() {
    return counts.clone();
  }

  /** Gives one warning for each kind that occurred. */
  public void warn(Consumer<String> warnings) {
    for (Doubt doubt : Doubt.values()) {
      if (counts[doubt.ordinal()] > 0) {
        warnings.accept(doubt.warning(counts[doubt.ordinal()]));
      }
    }
  }
}
