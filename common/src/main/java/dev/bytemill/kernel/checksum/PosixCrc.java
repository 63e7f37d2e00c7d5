package dev.bytemill.kernel.checksum;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** The CRC of {@code cksum}: the highest bit first, over the data and then its length. */
final class PosixCrc implements Hash.Running {
  private static final int[] TABLE = IntStream.range(0, 256).map(PosixCrc::remainder).toArray();

  private int crc;
  private long size;

  private static int remainder(int value) {
    int rest = value << 24;
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      rest = rest << 1 ^ (rest < 0 ? 0x04C11DB7 : 0);
    }
    return rest;
  }

  private void add(int b) {
    crc = crc << 8 ^ TABLE[(crc >>> 24 ^ b) & 0xFF];
  }

  @Override
  public void update(byte[] bytes, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      add(bytes[i]);
    }
    size += length;
  }

  @Override
  public byte[] state() {
    for (long left = size; left != 0; left >>>= Byte.SIZE) {
      add((int) left);
    }
    return ByteBuffer.allocate(Integer.BYTES).putInt(~crc).array();
  }
}
