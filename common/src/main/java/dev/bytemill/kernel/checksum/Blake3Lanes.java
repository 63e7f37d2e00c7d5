package dev.bytemill.kernel.checksum;

import dev.bytemill.simd.Simd;
import dev.bytemill.simd.Words;
import java.util.Arrays;

/**
 * BLAKE3's compression function on many inputs at once. Each word of the state and of the message
 * is a row with one element for each input, so that every step is a loop over rows.
 */
final class Blake3Lanes {
  static final int LANES = 128;
  static final int WORDS = 8;
  static final int CHUNK = 1024;
  static final int ROOT = 8;
  private static final int BLOCK = 64;
  private static final int CHUNK_START = 1;
  private static final int CHUNK_END = 2;
  private static final int PARENT = 4;
  private static final int ROUNDS = 7;
  private static final int[] IV = {
    0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19
  };
  private static final int[] PERMUTATION = {2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8};
  private static final ThreadLocal<Blake3Lanes> OF_THREAD =
      ThreadLocal.withInitial(Blake3Lanes::new);

  /** The first eight rows hold the chaining values between compressions. */
  private final int[][] state = new int[2 * WORDS][LANES];

  private final int[][] message = new int[2 * WORDS][LANES];

  /** The rows of the message in each round's order. */
  private final int[][][] schedule = new int[ROUNDS][2 * WORDS][];

  private Blake3Lanes() {
    schedule[0] = message;
    for (int round = 1; round < ROUNDS; round++) {
      for (int i = 0; i < PERMUTATION.length; i++) {
        schedule[round][i] = schedule[round - 1][PERMUTATION[i]];
      }
    }
  }

  static Blake3Lanes ofThread() {
    return OF_THREAD.get();
  }

  /** Hashes consecutive chunks of {@code length} bytes each, the first of which has an index. */
  void chunks(byte[] bytes, int offset, int lanes, int length, long index, int lastFlags) {
    reset(lanes);
    for (int at = 0; at == 0 || at < length; at += BLOCK) {
      int size = Math.min(BLOCK, length - at);
      if (size == BLOCK) {
        load(bytes, offset + at, lanes);
      } else {
        load(Arrays.copyOf(Arrays.copyOfRange(bytes, offset + at, offset + length), BLOCK), 0, 1);
      }
      for (int lane = 0; lane < lanes; lane++) {
        state[12][lane] = (int) (index + lane);
        state[13][lane] = (int) ((index + lane) >>> Integer.SIZE);
      }
      compress(
          lanes,
          size,
          (at == 0 ? CHUNK_START : 0) | (at + BLOCK >= length ? CHUNK_END | lastFlags : 0));
    }
  }

  private void load(byte[] bytes, int offset, int lanes) {
    for (int word = 0; word < message.length; word += 4) {
      loadFour(bytes, offset + word * Integer.BYTES, lanes, word);
    }
  }

  private void loadFour(byte[] bytes, int offset, int lanes, int word) {
    int[] a = message[word];
    int[] b = message[word + 1];
    int[] c = message[word + 2];
    int[] d = message[word + 3];
    for (int lane = 0; lane < lanes; lane++) {
      long low = Words.getLong(bytes, offset + lane * CHUNK);
      long high = Words.getLong(bytes, offset + lane * CHUNK + Long.BYTES);
      a[lane] = (int) low;
      b[lane] = (int) (low >>> Integer.SIZE);
      c[lane] = (int) high;
      d[lane] = (int) (high >>> Integer.SIZE);
    }
  }

  /** Replaces the values with those of their parents, taking {@code pairs} pairs from a lane on. */
  void parents(int from, int pairs, int flags) {
    for (int word = 0; word < WORDS; word++) {
      for (int pair = 0; pair < pairs; pair++) {
        message[word][pair] = state[word][from + 2 * pair];
        message[WORDS + word][pair] = state[word][from + 2 * pair + 1];
      }
    }
    reset(pairs);
    Arrays.fill(state[12], 0, pairs, 0);
    Arrays.fill(state[13], 0, pairs, 0);
    compress(pairs, BLOCK, PARENT | flags);
  }

  int[] parent(int[] left, int[] right, int flags) {
    for (int word = 0; word < WORDS; word++) {
      state[word][0] = left[word];
      state[word][1] = right[word];
    }
    parents(0, 1, flags);
    return value(0);
  }

  int[] value(int lane) {
    int[] value = new int[WORDS];
    for (int word = 0; word < WORDS; word++) {
      value[word] = state[word][lane];
    }
    return value;
  }

  private void reset(int lanes) {
    for (int word = 0; word < WORDS; word++) {
      Arrays.fill(state[word], 0, lanes, IV[word]);
    }
  }

  private void compress(int lanes, int length, int flags) {
    int[][] v = state;
    for (int word = 0; word < 4; word++) {
      Arrays.fill(v[WORDS + word], 0, lanes, IV[word]);
    }
    Arrays.fill(v[14], 0, lanes, length);
    Arrays.fill(v[15], 0, lanes, flags);
    for (int[][] m : schedule) {
      for (int step = 0; step < 8; step++) {
        int column = step & 3;
        int slant = step >> 2;
        Simd.LOOPS.mix(
            v[column],
            v[4 + ((column + slant) & 3)],
            v[8 + ((column + 2 * slant) & 3)],
            v[12 + ((column + 3 * slant) & 3)],
            m[2 * step],
            m[2 * step + 1],
            lanes);
      }
    }
    for (int word = 0; word < WORDS; word++) {
      xor(v[word], v[WORDS + word], lanes);
    }
  }

  private static void xor(int[] into, int[] other, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      into[lane] ^= other[lane];
    }
  }
}
