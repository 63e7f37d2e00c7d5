package dev.bytemill.simd;

/** The searching and counting loops on eight bytes at a time. They are fast from the start. */
class WordLoops extends ScalarLoops {
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;
  private static final long HIGH_BITS = ~LOW_BITS;

  private static long spread(byte value) {
    return (value & 0xFF) * ONES;
  }

  /** The lowest set bit lies in the first zero byte; 0 if there is none. */
  private static long firstZero(long word) {
    return (word - ONES) & ~word & HIGH_BITS;
  }

  @Override
  public int find(byte[] bytes, int from, int to, Probe probe) {
    int offset1 = probe.offset1();
    int offset2 = probe.offset2();
    long value1 = spread(probe.value1());
    long value2 = spread(probe.value2());
    long mask1 = spread(probe.mask1());
    long mask2 = spread(probe.mask2());
    int i = from;
    for (; i <= to - Long.BYTES; i += Long.BYTES) {
      long found =
          firstZero(
              ((Words.getLong(bytes, i + offset1) & mask1) ^ value1)
                  | ((Words.getLong(bytes, i + offset2) & mask2) ^ value2));
      if (found != 0) {
        return i + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
    return super.find(bytes, i, to, probe);
  }

  @Override
  public int indexOf(byte[] bytes, int from, int to, byte value) {
    long wanted = spread(value);
    int i = from;
    while (i <= to - Long.BYTES && firstZero(Words.getLong(bytes, i) ^ wanted) == 0) {
      i += Long.BYTES;
    }
    return super.indexOf(bytes, i, to, value);
  }

  @Override
  public int skipZeros(byte[] bytes, int from, int to) {
    int i = from;
    while (i <= to - Long.BYTES && Words.getLong(bytes, i) == 0) {
      i += Long.BYTES;
    }
    return super.skipZeros(bytes, i, to);
  }

  @Override
  public int count(byte[] bytes, int from, int to, byte value) {
    long wanted = spread(value);
    int count = 0;
    int i = from;
    for (; i <= to - Long.BYTES; i += Long.BYTES) {
      long word = Words.getLong(bytes, i) ^ wanted;
      count += Long.bitCount(~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS));
    }
    return count + super.count(bytes, i, to, value);
  }
}
