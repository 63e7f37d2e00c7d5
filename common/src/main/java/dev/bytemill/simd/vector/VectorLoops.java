package dev.bytemill.simd.vector;

import dev.bytemill.simd.Probe;
import dev.bytemill.simd.ScalarLoops;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API. Only operations that are intrinsic on JDK 17 are used, and no vector
 * crosses a call that might not be inlined, where it would become an object.
 */
public final class VectorLoops extends ScalarLoops {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = BYTES.length();
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

  @Override
  public int vectorBits() {
    return BYTES.vectorBitSize();
  }

  @Override
  public int find(byte[] bytes, int from, int to, Probe probe) {
    int offset1 = probe.offset1();
    int offset2 = probe.offset2();
    ByteVector value1 = ByteVector.broadcast(BYTES, probe.value1());
    ByteVector value2 = ByteVector.broadcast(BYTES, probe.value2());
    ByteVector mask1 = ByteVector.broadcast(BYTES, probe.mask1());
    ByteVector mask2 = ByteVector.broadcast(BYTES, probe.mask2());
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      VectorMask<Byte> both =
          ByteVector.fromArray(BYTES, bytes, i + offset1)
              .and(mask1)
              .eq(value1)
              .and(ByteVector.fromArray(BYTES, bytes, i + offset2).and(mask2).eq(value2));
      if (both.anyTrue()) {
        return i + both.firstTrue();
      }
    }
    return super.find(bytes, i, to, probe);
  }

  @Override
  public int indexOf(byte[] bytes, int from, int to, byte value) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      VectorMask<Byte> equal = ByteVector.fromArray(BYTES, bytes, i).eq(value);
      if (equal.anyTrue()) {
        return i + equal.firstTrue();
      }
    }
    return super.indexOf(bytes, i, to, value);
  }

  @Override
  public int skipZeros(byte[] bytes, int from, int to) {
    int i = from;
    while (i <= to - LANES && ByteVector.fromArray(BYTES, bytes, i).eq((byte) 0).allTrue()) {
      i += LANES;
    }
    return super.skipZeros(bytes, i, to);
  }

  @Override
  public int count(byte[] bytes, int from, int to, byte value) {
    int count = 0;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      count += ByteVector.fromArray(BYTES, bytes, i).eq(value).trueCount();
    }
    return count + super.count(bytes, i, to, value);
  }

  @Override
  public int countCrlf(byte[] bytes, int from, int to) {
    int count = 0;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      count +=
          ByteVector.fromArray(BYTES, bytes, i)
              .eq((byte) '\n')
              .and(ByteVector.fromArray(BYTES, bytes, i - 1).eq((byte) '\r'))
              .trueCount();
    }
    return count + super.countCrlf(bytes, i, to);
  }

  @Override
  public int countWordStarts(byte[] bytes, int from, int to) {
    // Adding this moves tab to carriage return onto the five lowest signed values.
    byte shift = (byte) (Byte.MIN_VALUE - '\t');
    byte bound = Byte.MIN_VALUE + 5;
    int count = 0;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      ByteVector before = ByteVector.fromArray(BYTES, bytes, i - 1);
      ByteVector here = ByteVector.fromArray(BYTES, bytes, i);
      VectorMask<Byte> afterSpace = before.eq((byte) ' ').or(before.add(shift).lt(bound));
      VectorMask<Byte> space = here.eq((byte) ' ').or(here.add(shift).lt(bound));
      count += afterSpace.trueCount() - afterSpace.and(space).trueCount();
    }
    return count + super.countWordStarts(bytes, i, to);
  }

  @Override
  public void mix(int[] a, int[] b, int[] c, int[] d, int[] x, int[] y, int lanes) {
    for (int i = 0; i < lanes; i += INTS.length()) {
      IntVector vb = IntVector.fromArray(INTS, b, i);
      IntVector va = IntVector.fromArray(INTS, a, i).add(vb).add(IntVector.fromArray(INTS, x, i));
      IntVector vd = IntVector.fromArray(INTS, d, i).lanewise(VectorOperators.XOR, va);
      vd = vd.lanewise(VectorOperators.LSHR, 16).or(vd.lanewise(VectorOperators.LSHL, 16));
      IntVector vc = IntVector.fromArray(INTS, c, i).add(vd);
      vb = vb.lanewise(VectorOperators.XOR, vc);
      vb = vb.lanewise(VectorOperators.LSHR, 12).or(vb.lanewise(VectorOperators.LSHL, 20));
      va = va.add(vb).add(IntVector.fromArray(INTS, y, i));
      vd = vd.lanewise(VectorOperators.XOR, va);
      vd = vd.lanewise(VectorOperators.LSHR, 8).or(vd.lanewise(VectorOperators.LSHL, 24));
      vc = vc.add(vd);
      vb = vb.lanewise(VectorOperators.XOR, vc);
      va.intoArray(a, i);
      vb.lanewise(VectorOperators.LSHR, 7)
          .or(vb.lanewise(VectorOperators.LSHL, 25))
          .intoArray(b, i);
      vc.intoArray(c, i);
      vd.intoArray(d, i);
    }
  }

  @Override
  public int countUtf8(byte[] bytes, int from, int to) {
    int end = to - (to - from) % LANES;
    return VectorUtf8.countShort(bytes, from, end)
        + VectorUtf8.countThrees(bytes, from, end)
        + VectorUtf8.countFours(bytes, from, end)
        + super.countUtf8(bytes, end, to);
  }

  /**
   * A block is well-formed if each byte that is not a continuation starts a character, and each
   * continuation is called for. Only a block that is not goes to the scalar loop.
   */
  @Override
  public int findIllFormedUtf8(byte[] bytes, int from, int to) {
    int i = from;
    while (to - i >= LANES) {
      int end = i + Math.min(4096, (to - i) / LANES * LANES);
      if (!VectorUtf8.isAscii(bytes, i, end)
          && countUtf8(bytes, i, end) + VectorUtf8.countCalledFor(bytes, i, end) != end - i) {
        break;
      }
      i = end;
    }
    return super.findIllFormedUtf8(bytes, i, to);
  }
}
