package dev.bytemill.output.parquet;

import dev.bytemill.format.table.ByteBuilder;
import java.util.Arrays;

/** A page's definition or repetition levels. They take no memory while they are all the same. */
final class PageLevels {
  private final int width;
  private int[] earlier = new int[0];
  private int stored;
  private int level;
  private int run;

  PageLevels(int largest) {
    this.width = HybridRuns.width(largest);
  }

  void add(int next) {
    if (next != level) {
      endRun();
      level = next;
    }
    run++;
  }

  int count() {
    return stored + run;
  }

  long heldBytes() {
    return (long) stored * Integer.BYTES;
  }

  private void endRun() {
    if (count() > earlier.length) {
      earlier = Arrays.copyOf(earlier, Math.max(count(), 2 * earlier.length));
    }
    Arrays.fill(earlier, stored, count(), level);
    stored += run;
    run = 0;
  }

  void moveTo(ByteBuilder page) {
    int start = page.size();
    page.addLittleEndian(0, Integer.BYTES);
    if (stored == 0) {
      HybridRuns.repeat(level, run, width, page);
    } else {
      endRun();
      HybridRuns.encode(earlier, stored, width, page);
    }
    int length = page.size() - start - Integer.BYTES;
    for (int i = 0; i < Integer.BYTES; i++) {
      page.array()[start + i] = (byte) (length >>> (Byte.SIZE * i));
    }
    stored = 0;
    run = 0;
  }
}
