package dev.bytemill.kernel.checksum;

import dev.bytemill.simd.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** BLAKE2b with 512 bits and no key (RFC 7693), as {@code b2sum} computes it. */
final class Blake2b implements Hash.Running {
  private static final long[] IV = {
    0x6a09e667f3bcc908L, 0xbb67ae8584caa73bL, 0x3c6ef372fe94f82bL, 0xa54ff53a5f1d36f1L,
    0x510e527fade682d1L, 0x9b05688c2b3e6c1fL, 0x1f83d9abfb41bd6bL, 0x5be0cd19137e2179L
  };

  /** For each round, the order of the message's words, a nibble each from the top. */
  private static final long[] SIGMA = {
    0x0123456789abcdefL, 0xea489fd61c02b753L, 0xb8c052fdae367194L, 0x7931dcbe265a40f8L,
        0x905724afe1bc683dL,
    0x2c6a0b834d75fe19L, 0xc51fed4a0763928bL, 0xdb7ec13950f4862aL, 0x6fe9b308c2d714a5L,
        0xa2847615fb9e3cd0L
  };

  private final long[] hash = IV.clone();
  private final long[] work = new long[16];
  private final byte[] block = new byte[128];
  private int filled;
  private long size;

  Blake2b() {
    hash[0] ^= 0x01010040;
  }

  @Override
  public void update(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      if (filled == block.length) {
        compress(false);
      }
      int n = Math.min(length - done, block.length - filled);
      System.arraycopy(bytes, offset + done, block, filled, n);
      filled += n;
      size += n;
      done += n;
    }
  }

  private void compress(boolean last) {
    System.arraycopy(hash, 0, work, 0, 8);
    System.arraycopy(IV, 0, work, 8, 8);
    work[12] ^= size;
    work[14] ^= last ? -1 : 0;
    for (int round = 0; round < 12; round++) {
      for (int step = 0; step < 8; step++) {
        int words = (int) (SIGMA[round % SIGMA.length] >>> (56 - 8 * step));
        int diagonal = step / 4;
        int a = step % 4;
        int b = 4 + (a + diagonal) % 4;
        int c = 8 + (a + 2 * diagonal) % 4;
        int d = 12 + (a + 3 * diagonal) % 4;
        mix(a, b, c, d, words >> 4 & 0xF, 32, 24);
        mix(a, b, c, d, words & 0xF, 16, 63);
      }
    }
    for (int i = 0; i < hash.length; i++) {
      hash[i] ^= work[i] ^ work[i + 8];
    }
    filled = 0;
  }

  private void mix(int a, int b, int c, int d, int word, int first, int second) {
    work[a] += work[b] + Words.getLong(block, Long.BYTES * word);
    work[d] = Long.rotateRight(work[d] ^ work[a], first);
    work[c] += work[d];
    work[b] = Long.rotateRight(work[b] ^ work[c], second);
  }

  @Override
  public byte[] state() {
    Arrays.fill(block, filled, block.length, (byte) 0);
    compress(true);
    ByteBuffer bytes = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asLongBuffer().put(hash);
    return bytes.array();
  }
}
