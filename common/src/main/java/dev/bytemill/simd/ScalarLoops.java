package dev.bytemill.simd;

/** The plain loops: the fallback, the tail of every vector loop, and the oracle of their tests. */
public class ScalarLoops implements Loops {
  @Override
  public int vectorBits() {
    return 0;
  }

  @Override
  public int find(byte[] bytes, int from, int to, Probe probe) {
    for (int i = from; i < to; i++) {
      if ((bytes[i + probe.offset1()] & probe.mask1()) == probe.value1()
          && (bytes[i + probe.offset2()] & probe.mask2()) == probe.value2()) {
        return i;
      }
    }
    return to;
  }

  @Override
  public int indexOf(byte[] bytes, int from, int to, byte value) {
    for (int i = from; i < to; i++) {
      if (bytes[i] == value) {
        return i;
      }
    }
    return to;
  }

  @Override
  public int skipZeros(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] != 0) {
        return i;
      }
    }
    return to;
  }

  @Override
  public int count(byte[] bytes, int from, int to, byte value) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += bytes[i] == value ? 1 : 0;
    }
    return count;
  }

  @Override
  public int countCrlf(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += bytes[i] == '\n' && bytes[i - 1] == '\r' ? 1 : 0;
    }
    return count;
  }

  @Override
  public int countWordStarts(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += isSpace(bytes[i - 1]) && !isSpace(bytes[i]) ? 1 : 0;
    }
    return count;
  }

  /** Whether a character is ASCII white space. */
  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  @Override
  public int countUtf8(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += startsCharacter(bytes, i) ? 1 : 0;
    }
    return count;
  }

  @Override
  public int findIllFormedUtf8(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      boolean fine =
          continues(bytes[i])
              ? (bytes[i - 1] & 0xFF) >= 0xC0
                  || (bytes[i - 2] & 0xFF) >= 0xE0
                  || (bytes[i - 3] & 0xFF) >= 0xF0
              : startsCharacter(bytes, i);
      if (!fine) {
        return i;
      }
    }
    return to;
  }

  @Override
  public void mix(int[] a, int[] b, int[] c, int[] d, int[] x, int[] y, int lanes) {
    for (int i = 0; i < lanes; i++) {
      int va = a[i] + b[i] + x[i];
      int vd = Integer.rotateRight(d[i] ^ va, 16);
      int vc = c[i] + vd;
      int vb = Integer.rotateRight(b[i] ^ vc, 12);
      va += vb + y[i];
      vd = Integer.rotateRight(vd ^ va, 8);
      vc += vd;
      a[i] = va;
      b[i] = Integer.rotateRight(vb ^ vc, 7);
      c[i] = vc;
      d[i] = vd;
    }
  }

  /** The well-formed sequences of table 3-7 of the Unicode standard. */
  private static boolean startsCharacter(byte[] bytes, int i) {
    int lead = bytes[i] & 0xFF;
    if (lead < 0xC2 || lead > 0xF4) {
      return lead < 0x80;
    }
    int second = bytes[i + 1] & 0xFF;
    int low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    return second >= low
        && second <= high
        && (lead < 0xE0 || continues(bytes[i + 2]))
        && (lead < 0xF0 || continues(bytes[i + 3]));
  }

  private static boolean continues(byte b) {
    return (b & 0xC0) == 0x80;
  }
}
