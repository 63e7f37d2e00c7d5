package dev.bytemill.output.parquet;

import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.simd.Words;
import java.util.Arrays;

/** The distinct values of a column chunk, and the indexes into them that the open page holds. */
final class ChunkDictionary {
  private static final long MIX = 0x9E3779B97F4A7C15L;
  private static final int FIRST_ENTRIES = 16;

  /** A sparse table seldom needs a second probe, which the processor cannot predict. */
  private static final int SLOTS_PER_ENTRY = 4;

  private final int width;
  private final ByteBuilder entries = new ByteBuilder();

  /** For each entry, the number itself, or a hash of the bytes. */
  private long[] keys = new long[FIRST_ENTRIES];

  private int[] starts = new int[FIRST_ENTRIES + 1];

  /** A hash table of indexes plus one, so that zero is a free slot. */
  private int[] slots = new int[FIRST_ENTRIES * SLOTS_PER_ENTRY];

  private int size;
  private int[] indexes = new int[0];
  private int count;
  private long plainBytes;

  ChunkDictionary(int width) {
    this.width = width;
  }

  int size() {
    return size;
  }

  /** The distinct values, in plain encoding. */
  ByteBuilder entries() {
    return entries;
  }

  /** The memory of the entries and of the table that finds them. */
  long tableBytes() {
    return entries.size()
        + (long) keys.length * (Long.BYTES + Integer.BYTES * (1 + SLOTS_PER_ENTRY));
  }

  long heldBytes() {
    return tableBytes() + (long) count * Integer.BYTES;
  }

  /** Whether the entries and the open page's indexes are smaller than that page's plain values. */
  boolean savesSpace() {
    return entries.size() + (long) count * HybridRuns.width(size) / Byte.SIZE < plainBytes;
  }

  /** Adds plain values to the open page. */
  void add(ByteBuilder values, int number) {
    if (count + number > indexes.length) {
      indexes = Arrays.copyOf(indexes, Math.max(count + number, indexes.length * 3 / 2));
    }
    values.reserve(Long.BYTES);
    if (width == Integer.BYTES || width == Long.BYTES) {
      addNumbers(values.array(), number);
    } else {
      addBytes(values.array(), number);
    }
    count += number;
    plainBytes += values.size();
  }

  private void addNumbers(byte[] values, int number) {
    for (int i = 0; i < number; i++) {
      indexes[count + i] = indexOf(PlainValues.number(values, i * width, width));
    }
  }

  private void addBytes(byte[] values, int number) {
    int at = 0;
    for (int i = 0; i < number; i++) {
      int length = width == PlainValues.VARIABLE ? Integer.BYTES + Words.getInt(values, at) : width;
      indexes[count + i] = indexOf(values, at, at + length);
      at += length;
    }
  }

  /**
   * Gives a dictionary of floats both zeros if it has one. SQL holds them equal, but Parquet's
   * filter skips a row group whose dictionary lacks the very zero that a query names.
   */
  void pairZeros() {
    long negative = -1L << (Byte.SIZE * width - 1);
    if (Arrays.stream(keys, 0, size).anyMatch(key -> key == 0 || key == negative)) {
      indexOf(0);
      indexOf(negative);
    }
  }

  private int indexOf(long number) {
    int slot = firstSlot(number);
    for (int found; (found = slots[slot]) != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (keys[found - 1] == number) {
        return found - 1;
      }
    }
    entries.addLittleEndian(number, width);
    return enter(number, slot);
  }

  private int indexOf(byte[] values, int from, int to) {
    long hash = 0;
    int at = from;
    for (; to - at > Long.BYTES; at += Long.BYTES) {
      hash = (hash ^ Words.getLong(values, at)) * MIX;
      hash ^= hash >>> Integer.SIZE;
    }
    hash ^= PlainValues.head(values, at, to - at);
    int slot = firstSlot(hash);
    for (int found; (found = slots[slot]) != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (keys[found - 1] == hash
          && Arrays.equals(entries.array(), starts[found - 1], starts[found], values, from, to)) {
        return found - 1;
      }
    }
    entries.add(values, from, to - from);
    return enter(hash, slot);
  }

  private int firstSlot(long key) {
    return (int) ((key * MIX) >>> Long.numberOfLeadingZeros(slots.length - 1L));
  }

  private int enter(long key, int slot) {
    keys[size++] = key;
    starts[size] = entries.size();
    slots[slot] = size;
    if (size == keys.length) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * size);
    starts = Arrays.copyOf(starts, keys.length + 1);
    slots = new int[keys.length * SLOTS_PER_ENTRY];
    for (int index = 0; index < size; index++) {
      int slot = firstSlot(keys[index]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = index + 1;
    }
  }

  /** Ends the open page, as indexes. */
  void moveIndexesTo(ByteBuilder page) {
    int bits = HybridRuns.width(size - 1);
    page.add(bits);
    HybridRuns.encode(indexes, count, bits, page);
    count = 0;
    plainBytes = 0;
  }

  /** Gives back the plain values of the open page. */
  void copyValuesTo(ByteBuilder values) {
    for (int i = 0; i < count; i++) {
      int start = starts[indexes[i]];
      values.add(entries.array(), start, starts[indexes[i] + 1] - start);
    }
  }
}
