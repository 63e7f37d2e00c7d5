package dev.bytemill.kernel.search.finder;

import dev.bytemill.simd.Probe;
import dev.bytemill.simd.Simd;

/** One pattern: a vector filter on its two rarest bytes, then verification. */
final class ProbeFinder implements Finder {
  private static final int SAMPLE = 32;

  /** Entering the vector loop costs about as much as checking eight positions one by one. */
  private static final int DENSE_GAP = 8;

  private static final int PLAIN_RUN = 4096;

  private final Verifier verifier;
  private final byte[] value;
  private final byte[] mask;
  private final Probe rarest;

  ProbeFinder(Verifier verifier) {
    this.verifier = verifier;
    this.value = verifier.pattern.value();
    this.mask = verifier.pattern.mask();
    int first = rarestBeside(-1);
    this.rarest = probe(first, rarestBeside(first));
  }

  private int rarestBeside(int taken) {
    int best = Math.max(taken, 0);
    int bestScore = 0;
    for (int i = 0; i < value.length; i++) {
      int score = Rarity.of(value[i], mask[i]);
      if (taken >= 0 && value[i] == value[taken]) {
        score = Math.min(score, 4); // Two equal bytes both match all along a run of them.
      }
      if (i != taken && score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  private Probe probe(int first, int second) {
    return new Probe(first, value[first], mask[first], second, value[second], mask[second]);
  }

  @Override
  public void find(Candidates in, int from, int to) {
    int end = Math.min(to, in.limit - value.length + 1);
    Probe probe = rarest;
    boolean justChanged = false;
    int at = from;
    while (at < end) {
      int start = at;
      at = filter(in, at, end, probe);
      if (at >= end || at - start > SAMPLE * DENSE_GAP) {
        justChanged = false;
        continue;
      }
      // The filter does not pay here. Probe a byte that tells this data apart, or do without.
      int telling = justChanged ? -1 : firstMismatch(in.bytes, at - 1);
      justChanged = telling >= 0;
      if (justChanged) {
        probe = probe(probe.offset1(), telling);
      } else {
        at = plain(in, at, Math.min(end, at + Math.max(PLAIN_RUN, value.length)));
      }
    }
  }

  /** Verifies one sample of candidates, and returns the index after the last. */
  private int filter(Candidates in, int from, int end, Probe probe) {
    int at = from;
    for (int n = 0; n < SAMPLE; n++) {
      at = Simd.LOOPS.find(in.bytes, at, end, probe);
      if (at == end) {
        break;
      }
      verifier.check(in, at++);
    }
    return at;
  }

  private int plain(Candidates in, int from, int to) {
    for (int at = from; at < to; at++) {
      verifier.check(in, at);
    }
    return to;
  }

  private int firstMismatch(byte[] bytes, int at) {
    for (int i = 0; i < value.length; i++) {
      if ((bytes[at + i] & mask[i]) != value[i]) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public void findAt(Candidates in, int at) {
    verifier.check(in, at);
  }
}
