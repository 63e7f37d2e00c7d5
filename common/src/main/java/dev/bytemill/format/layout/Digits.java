package dev.bytemill.format.layout;

import dev.bytemill.format.table.ValueSink;

/** Gathers up to 38 decimal digits in 128 bits, without making an object. One thread reuses it. */
public final class Digits {
  public static final int MAX = 38;

  private long high;
  private long low;

  void clear() {
    high = 0;
    low = 0;
  }

  /** Appends digits: multiplies by a power of ten, and adds their value. */
  void add(long power, long value) {
    high = high * power + Math.multiplyHigh(low, power) + (low >> 63 & power);
    low = low * power + value;
    high += Long.compareUnsigned(low, value) < 0 ? 1 : 0;
  }

  void put(boolean negative, int scale, ValueSink sink) {
    sink.putWide(negative ? ~high + (low == 0 ? 1 : 0) : high, negative ? -low : low, scale);
  }
}
