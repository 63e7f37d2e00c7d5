package dev.bytemill.simd.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Counts kinds of UTF-8 bytes over whole vectors, one small loop for each kind. Bytes are signed
 * here: continuations (80 to BF) are the lowest values, so one comparison finds them.
 */
final class VectorUtf8 {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = BYTES.length();
  private static final byte LEAD = (byte) 0xC0;

  private VectorUtf8() {}

  static boolean isAscii(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      if (ByteVector.fromArray(BYTES, bytes, i).lt((byte) 0).anyTrue()) {
        return false;
      }
    }
    return true;
  }

  /** Characters of one byte, and of two: C2 to DF, then a continuation. */
  static int countShort(byte[] bytes, int from, int to) {
    int count = to - from;
    for (int i = from; i < to; i += LANES) {
      ByteVector lead = ByteVector.fromArray(BYTES, bytes, i);
      VectorMask<Byte> two =
          lead.add((byte) (0x80 - 0xC2))
              .lt((byte) (0x80 + 30))
              .and(ByteVector.fromArray(BYTES, bytes, i + 1).lt(LEAD));
      count += two.trueCount() - lead.lt((byte) 0).trueCount();
    }
    return count;
  }

  /** E0 to EF and two continuations, less overlong forms (E0 80-9F) and surrogates (ED A0-BF). */
  static int countThrees(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i += LANES) {
      ByteVector lead = ByteVector.fromArray(BYTES, bytes, i);
      ByteVector second = ByteVector.fromArray(BYTES, bytes, i + 1);
      VectorMask<Byte> shaped =
          lead.and((byte) 0xF0)
              .eq((byte) 0xE0)
              .and(second.max(ByteVector.fromArray(BYTES, bytes, i + 2)).lt(LEAD));
      if (shaped.anyTrue()) {
        ByteVector barred =
            ByteVector.broadcast(BYTES, (byte) 0xED).blend((byte) 0xE0, second.lt((byte) 0xA0));
        count += shaped.trueCount() - shaped.and(lead.eq(barred)).trueCount();
      }
    }
    return count;
  }

  /** F0 to F4 and three continuations, less overlong forms (F0 80-8F) and too high (F4 90-BF). */
  static int countFours(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i += LANES) {
      ByteVector lead = ByteVector.fromArray(BYTES, bytes, i);
      VectorMask<Byte> leads = lead.add((byte) (0x80 - 0xF0)).lt((byte) (0x80 + 5));
      if (leads.anyTrue()) {
        ByteVector second = ByteVector.fromArray(BYTES, bytes, i + 1);
        VectorMask<Byte> shaped =
            leads.and(
                second
                    .max(ByteVector.fromArray(BYTES, bytes, i + 2))
                    .max(ByteVector.fromArray(BYTES, bytes, i + 3))
                    .lt(LEAD));
        ByteVector barred =
            ByteVector.broadcast(BYTES, (byte) 0xF4).blend((byte) 0xF0, second.lt((byte) 0x90));
        count += shaped.trueCount() - shaped.and(lead.eq(barred)).trueCount();
      }
    }
    return count;
  }

  /** Continuations within reach of a lead byte: one back from C0, two from E0, three from F0. */
  static int countCalledFor(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i += LANES) {
      VectorMask<Byte> called =
          ByteVector.fromArray(BYTES, bytes, i - 1)
              .and(LEAD)
              .eq(LEAD)
              .or(ByteVector.fromArray(BYTES, bytes, i - 2).and((byte) 0xE0).eq((byte) 0xE0))
              .or(ByteVector.fromArray(BYTES, bytes, i - 3).and((byte) 0xF0).eq((byte) 0xF0));
      count += called.and(ByteVector.fromArray(BYTES, bytes, i).lt(LEAD)).trueCount();
    }
    return count;
  }
}
