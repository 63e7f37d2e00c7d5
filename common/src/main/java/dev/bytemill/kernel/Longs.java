package dev.bytemill.kernel;

import java.util.Arrays;

/** A growing array of longs, without boxing. */
public final class Longs {
  private long[] values = new long[16];
  private int size;

  public void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 2);
    }
    values[size++] = value;
  }

  public long get(int index) {
    return values[index];
  }

  public void set(int index, long value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public void sort() {
    Arrays.sort(values, 0, size);
  }

  public long[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
