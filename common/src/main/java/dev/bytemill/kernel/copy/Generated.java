package dev.bytemill.kernel.copy;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.store.Stores;
import dev.bytemill.simd.Words;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Bytes that depend on their offset alone: a repeated pattern, or if that is empty, random ones.
 */
public record Generated(long size, byte[] pattern, long seed) implements Derived {
  /** A size that no disk reaches. */
  public static final long ENDLESS = 1L << 62;

  private static final long GAMMA = 0x9E3779B97F4A7C15L;

  public static Generated repeating(long size, byte[] pattern) {
    return new Generated(size, pattern, 0);
  }

  /** The words of SplitMix64, each with its lowest byte first. */
  public static Generated random(long size, long seed) {
    return new Generated(size, new byte[0], seed);
  }

  public boolean isZeros() {
    return pattern.length > 0 && Arrays.equals(pattern, new byte[pattern.length]);
  }

  @Override
  public List<Content> sources() {
    return List.of();
  }

  @Override
  public String recipe() {
    return "generated " + size + " " + HexFormat.of().formatHex(pattern) + " " + seed;
  }

  @Override
  public ByteSource open(Stores stores) {
    return new ByteSource() {
      @Override
      public int read(long position, byte[] buffer, int offset, int length) {
        if (position >= size) {
          return -1;
        }
        int n = (int) Math.min(length, size - position);
        if (pattern.length > 0) {
          repeat(position, buffer, offset, n);
        } else {
          scramble(position, buffer, offset, n);
        }
        return n;
      }

      @Override
      public void verify() {}

      @Override
      public void close() {}
    };
  }

  private void repeat(long position, byte[] buffer, int offset, int length) {
    int done = Math.min(length, pattern.length);
    for (int i = 0; i < done; i++) {
      buffer[offset + i] = pattern[(int) ((position + i) % pattern.length)];
    }
    for (; done < length; done *= 2) {
      System.arraycopy(buffer, offset, buffer, offset + done, Math.min(done, length - done));
    }
  }

  private void scramble(long position, byte[] buffer, int offset, int length) {
    for (int i = 0; i < length; ) {
      long word = word((position + i) >>> 3);
      int skip = (int) (position + i) & 7;
      if (skip == 0 && length - i >= Long.BYTES) {
        Words.putLong(buffer, offset + i, word);
        i += Long.BYTES;
      } else {
        buffer[offset + i++] = (byte) (word >>> (Byte.SIZE * skip));
      }
    }
  }

  private long word(long index) {
    long z = seed + (index + 1) * GAMMA;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
