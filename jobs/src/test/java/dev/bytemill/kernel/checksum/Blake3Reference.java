package dev.bytemill.kernel.checksum;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** BLAKE3 as its specification defines it: one recursion over the whole input. */
final class Blake3Reference {
  /** The first 32 bits of the fractions of the square roots of the first eight primes. */
  private static final int[] IV =
      IntStream.of(2, 3, 5, 7, 11, 13, 17, 19)
          .map(prime -> BigInteger.valueOf(prime).shiftLeft(64).sqrt().intValue())
          .toArray();

  private Blake3Reference() {}

  static String hash(byte[] bytes) {
    ByteBuffer out = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
    out.asIntBuffer().put(node(bytes, 0, bytes.length, 8));
    return HexFormat.of().formatHex(out.array());
  }

  private static int[] node(byte[] bytes, int from, int to, int root) {
    if (to - from > 1024) {
      int middle = from + Integer.highestOneBit(to - from - 1);
      return compress(
          IV,
          IntStream.concat(
                  Arrays.stream(node(bytes, from, middle, 0)),
                  Arrays.stream(node(bytes, middle, to, 0)))
              .toArray(),
          0,
          64,
          4 | root);
    }
    int[] value = IV;
    for (int at = from; at == from || at < to; at += 64) {
      int[] block = new int[16];
      ByteBuffer.wrap(Arrays.copyOfRange(bytes, at, at + 64))
          .order(ByteOrder.LITTLE_ENDIAN)
          .asIntBuffer()
          .get(block);
      value =
          compress(
              value,
              block,
              from / 1024,
              Math.min(64, to - at),
              (at == from ? 1 : 0) | (at + 64 >= to ? 2 | root : 0));
    }
    return value;
  }

  private static int[] compress(int[] value, int[] block, int counter, int length, int flags) {
    int[] v =
        IntStream.concat(
                Arrays.stream(value),
                IntStream.of(IV[0], IV[1], IV[2], IV[3], counter, 0, length, flags))
            .toArray();
    int[] m = block;
    for (int round = 0; round < 7; round++) {
      int word = 0;
      for (int at : new int[] {0x048C, 0x159D, 0x26AE, 0x37BF, 0x05AF, 0x16BC, 0x278D, 0x349E}) {
        half(v, at, m[word++], 16, 12);
        half(v, at, m[word++], 8, 7);
      }
      int[] old = m;
      m =
          IntStream.of(2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8)
              .map(i -> old[i])
              .toArray();
    }
    return IntStream.range(0, 8).map(i -> v[i] ^ v[i + 8]).toArray();
  }

  /** Half a quarter round, on the words that the four hex digits of {@code at} name. */
  private static void half(int[] v, int at, int word, int first, int second) {
    int a = at >> 12;
    int b = (at >> 8) & 15;
    int c = (at >> 4) & 15;
    int d = at & 15;
    v[a] += v[b] + word;
    v[d] = Integer.rotateRight(v[d] ^ v[a], first);
    v[c] += v[d];
    v[b] = Integer.rotateRight(v[b] ^ v[c], second);
  }
}
