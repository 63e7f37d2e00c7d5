package dev.bytemill.kernel.records.framing;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Content with some places at which a unit of varying records is known to start.
 *
 * @param offsets in rising order; {@code numbers} has the number of the first record at each
 */
record Indexed(Content content, long[] offsets, long[] numbers) implements Derived {
  private static int floor(long[] values, long value) {
    int found = Arrays.binarySearch(values, value);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  /** The offset and the record number of the last known start at or before an offset. */
  long[] before(long offset) {
    return new long[] {offsets[floor(offsets, offset)], numbers[floor(offsets, offset)]};
  }

  @Override
  public long size() {
    return content.size();
  }

  @Override
  public ByteSource open(Stores stores) {
    return content.open(stores);
  }

  @Override
  public List<Content> sources() {
    return List.of(content);
  }

  @Override
  public String recipe() {
    return "indexed";
  }

  /** The index depends on the split size, and no result does. */
  @Override
  public @Nullable String identity() {
    return content.identity();
  }

  @Override
  public @Nullable FileEntry file() {
    return content.file();
  }

  @Override
  public Content narrow(long start, long end) {
    int from = floor(offsets, start);
    int to = Math.min(offsets.length, from + 2);
    return new Indexed(
        content, Arrays.copyOfRange(offsets, from, to), Arrays.copyOfRange(numbers, from, to));
  }

  @Override
  public long nextBorder(long position) {
    return content.nextBorder(position);
  }
}
