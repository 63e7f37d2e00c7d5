package dev.bytemill.output.parquet;

import dev.bytemill.format.table.ByteBuilder;

/** Parquet's encoding of levels and dictionary indexes: runs of one number, and packed bits. */
final class HybridRuns {
  private static final int GROUP = 8;

  /** As many numbers as a header of one byte can announce. */
  private static final int MAX_PACKED = 63 * GROUP;

  private HybridRuns() {}

  /** The bits that each number takes, if none is above {@code largest}. */
  static int width(int largest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest | 1);
  }

  static void encode(int[] numbers, int count, int width, ByteBuilder out) {
    int at = 0;
    while (at < count) {
      int end = at;
      while (end < count && end - at < MAX_PACKED && !startsRun(numbers, end, count)) {
        end = Math.min(count, end + GROUP);
      }
      if (end > at) {
        pack(numbers, at, end, width, out);
      } else {
        while (end < count && numbers[end] == numbers[at]) {
          end++;
        }
        repeat(numbers[at], end - at, width, out);
      }
      at = end;
    }
  }

  static void repeat(int number, int times, int width, ByteBuilder out) {
    for (int header = times << 1; header != 0; header >>>= 7) {
      out.add(header >>> 7 == 0 ? header : header | 0x80);
    }
    out.addLittleEndian(number, (width + Byte.SIZE - 1) / Byte.SIZE);
  }

  private static boolean startsRun(int[] numbers, int at, int count) {
    if (count - at < GROUP) {
      return false;
    }
    int differences = 0;
    for (int i = 1; i < GROUP; i++) {
      differences |= numbers[at] ^ numbers[at + i];
    }
    return differences == 0;
  }

  /** Zeros fill the last group, which can be short only at the end of a page. */
  private static void pack(int[] numbers, int from, int to, int width, ByteBuilder out) {
    int groups = (to - from + GROUP - 1) / GROUP;
    out.add((groups << 1) | 1);
    int end = out.size() + groups * width;
    long word = 0;
    int bits = 0;
    for (int i = from; i < to; i++) {
      word |= (long) numbers[i] << bits;
      bits += width;
      if (bits >= Integer.SIZE) {
        out.addLittleEndian(word, Integer.BYTES);
        word >>>= Integer.SIZE;
        bits -= Integer.SIZE;
      }
    }
    for (; out.size() < end; word >>>= Byte.SIZE) {
      out.add((int) word);
    }
  }
}
