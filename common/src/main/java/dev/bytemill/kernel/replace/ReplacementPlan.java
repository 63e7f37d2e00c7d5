package dev.bytemill.kernel.replace;

import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Longs;

/** Works out, from the occurrences in each range, at which output offset each range starts. */
public final class ReplacementPlan {
  private final Input source;
  private final Replacement replacement;
  private final Longs sourceOffsets = new Longs();
  private final Longs outputOffsets = new Longs();
  private long bytes;
  private long count;
  private int reach;

  public ReplacementPlan(Input source, Replacement replacement) {
    this.source = source;
    this.replacement = replacement;
    mark(0, 0);
  }

  /** Takes the next range. */
  public void add(TilingKernel.Tiling tiling) {
    bytes += tiling.bytes();
    count += tiling.counts()[reach];
    reach = (int) tiling.reaches()[reach];
    // An occurrence across the boundary is marked at its start, so the mark never lies past a
    // split's.
    if (reach > 0) {
      mark(bytes + reach - replacement.length(), count - 1);
    } else {
      mark(bytes, count);
    }
  }

  private void mark(long distance, long before) {
    sourceOffsets.add(source.start() + distance);
    outputOffsets.add(distance + before * (replacement.with().length - replacement.length()));
  }

  public long count() {
    return count;
  }

  /** The output, once every range is in. */
  public Input output() {
    long size = outputOffsets.get(outputOffsets.size() - 1);
    return Input.of(
        source.name(),
        new Replaced(source, replacement, size, sourceOffsets.toArray(), outputOffsets.toArray()));
  }
}
