package dev.bytemill.kernel.checksum;

import java.nio.ByteBuffer;

/**
 * The 32-bit CRCs. That of two ranges follows from the CRC of each and the length of the second.
 */
public enum Crc implements Hash {
  CRC32C(0x82F63B78),
  CRC32(0xEDB88320);

  /** Polynomials are reflected: the highest bit stands for 1, the next for x. */
  private static final int ONE = 1 << 31;

  private final int polynomial;

  Crc(int polynomial) {
    this.polynomial = polynomial;
  }

  /** Multiplies the first CRC by x to the power of the second range's bits, and adds the second. */
  public int combine(int left, int right, long rightLength) {
    int shifted = left;
    int square = ONE >>> Byte.SIZE;
    for (long rest = rightLength; rest != 0 && shifted != 0; rest >>>= 1) {
      shifted = (rest & 1) == 0 ? shifted : multiply(shifted, square);
      square = multiply(square, square);
    }
    return shifted ^ right;
  }

  private int multiply(int a, int b) {
    int product = 0;
    int term = b;
    for (int bit = ONE; bit != 0; bit >>>= 1) {
      product ^= (a & bit) == 0 ? 0 : term;
      term = (term >>> 1) ^ ((term & 1) == 0 ? 0 : polynomial);
    }
    return product;
  }

  @Override
  public int unit() {
    return 1;
  }

  @Override
  public Running start(long distance) {
    return new RunningCrc(this);
  }

  @Override
  public byte[] merge(byte[] left, byte[] right, long rightLength) {
    return bytes(
        combine(ByteBuffer.wrap(left).getInt(), ByteBuffer.wrap(right).getInt(), rightLength));
  }

  static byte[] bytes(int crc) {
    return ByteBuffer.allocate(Integer.BYTES).putInt(crc).array();
  }
}
