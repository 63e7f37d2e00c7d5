package dev.bytemill.format.table;

import java.util.stream.LongStream;

/**
 * Writes the floats that Java shows without an exponent, with the fewest digits that read back to
 * the same bits. In that range the arithmetic is exact in 128 bits. Jackson's writer, which takes
 * all other values, makes a string of each.
 */
final class PlainFloats {
  private static final double LEAST = 1e-3;

  /**
   * From here on a float has no fraction. Java's exponent starts a little later, at ten million.
   */
  private static final double BEYOND = 1 << 23;

  private static final long[] FIVES = LongStream.iterate(1, power -> power * 5).limit(20).toArray();

  private PlainFloats() {}

  static boolean covers(double value) {
    double size = Math.abs(value);
    return size >= LEAST && size < BEYOND;
  }

  static void add(float value, ByteBuilder out) {
    add(
        value,
        (Float.floatToRawIntBits(value) & 0x7FFFFF) | 1 << 23,
        23 - Math.getExponent(value),
        out);
  }

  static void add(double value, ByteBuilder out) {
    add(
        value,
        (Double.doubleToRawLongBits(value) & ((1L << 52) - 1)) | 1L << 52,
        52 - Math.getExponent(value),
        out);
  }

  /**
   * The value's size is {@code significand / 2^bits}. With {@code decimals} digits after the point,
   * the gap to the next float is between one and ten units of the last digit. So the nearest such
   * number reads back, and at most one number with fewer digits does.
   */
  private static void add(double value, long significand, int bits, ByteBuilder out) {
    int decimals = ((bits * 1233) >>> 12) + 1; // 1233 / 4096 is just under log10(2).
    int shift = bits - decimals;
    long gap = FIVES[decimals];
    long low = significand * gap;
    long digits = Math.multiplyHigh(significand, gap) << 1 << (63 - shift) | low >>> shift;
    // In these units, the last digit counts 2^shift, and the next float is a gap away.
    long rest = low & ((1L << shift) - 1);
    long tens = digits / 10;
    long aboveTens = ((digits - 10 * tens) << shift) + rest;
    boolean down = 2 * aboveTens < gap;
    if (down || 2 * ((10L << shift) - aboveTens) < gap) {
      digits = down ? tens : tens + 1;
      decimals--;
    } else if (2 * rest + (digits & 1) > 1L << shift) {
      digits++;
    }
    if (value < 0) {
      out.add('-');
    }
    long whole = (long) Math.abs(value);
    out.addUnsigned(whole);
    out.add('.');
    out.addFraction(digits - ((whole * FIVES[decimals]) << decimals), decimals);
  }
}
