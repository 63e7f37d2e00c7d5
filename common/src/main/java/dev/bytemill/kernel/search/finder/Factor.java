package dev.bytemill.kernel.search.finder;

import dev.bytemill.kernel.search.pattern.BytePattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A window of bytes that a match of a pattern holds, and that is quicker to find than the match.
 *
 * @param classes for each byte of the window, the values that it may have
 * @param nearest the fewest bytes of the match before the window; {@code furthest} is the most
 * @param unbounded whether there may be more of them than a match is followed for
 * @param before the values that those bytes may have
 */
public record Factor(
    List<BitSet> classes, int nearest, int furthest, boolean unbounded, BitSet before) {
  /**
   * At most this many values in a class make it a byte under a mask, such as a letter in both
   * cases.
   */
  private static final int LITERAL = 2;

  public int length() {
    return classes.size();
  }

  /** A guess at the share of all offsets at which the window is found. */
  public double frequency() {
    double frequency = 1;
    for (int i = 0; i < length(); i++) {
      double share = Rarity.share(classes.get(i));
      // Digits, letters and zeros come in runs, so the next of a kind says much less than the
      // first.
      frequency *=
          i > 0 && classes.get(i).intersects(classes.get(i - 1)) ? Math.cbrt(share) : share;
    }
    return frequency;
  }

  /** The same for its literal bytes alone. */
  public double literalFrequency() {
    return new Factor(
            classes.stream().filter(set -> set.cardinality() <= LITERAL).toList(),
            0,
            0,
            false,
            before)
        .frequency();
  }

  /**
   * Its literal bytes, with wildcards for the others, and for those after the first {@code run} of
   * a longer run.
   */
  public BytePattern literal(int run) {
    int kept = 0;
    byte[] value = new byte[length()];
    byte[] mask = new byte[length()];
    for (int i = 0; i < length(); i++) {
      BitSet set = classes.get(i);
      kept = set.cardinality() <= LITERAL ? kept + 1 : 0;
      if (!set.isEmpty() && kept > 0 && kept <= run) {
        mask[i] = (byte) ~(set.nextSetBit(0) ^ (set.length() - 1));
        value[i] = (byte) (set.nextSetBit(0) & mask[i]);
      }
    }
    return BytePattern.masked("", value, mask);
  }

  /** The rarest part of it that has at most some length. */
  public Factor narrowed(int most) {
    Factor best = null;
    BitSet passed = (BitSet) before.clone();
    for (int i = 0; i + most <= length(); i++) {
      Factor part =
          new Factor(
              classes.subList(i, i + most),
              nearest + i,
              furthest + i,
              unbounded,
              (BitSet) passed.clone());
      best = best == null || part.frequency() < best.frequency() ? part : best;
      passed.or(classes.get(i));
    }
    return best == null ? this : best;
  }

  /** A window that is found wherever this one or another is. */
  public Factor or(Factor other) {
    List<BitSet> both = new ArrayList<>();
    for (int i = 0; i < Math.min(length(), other.length()); i++) {
      both.add((BitSet) classes.get(i).clone());
      both.get(i).or(other.classes.get(i));
    }
    return new Factor(both, 0, 0, false, before);
  }

  /** The longest run of its literal bytes, up to a word. */
  public int literalRun() {
    int longest = 0;
    int run = 0;
    for (BitSet set : classes) {
      run = set.cardinality() <= LITERAL ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return Math.min(Long.BYTES, longest);
  }

  public boolean isAt(byte[] bytes, int at) {
    for (int i = 0; i < length(); i++) {
      if (!classes.get(i).get(bytes[at + i] & 0xFF)) {
        return false;
      }
    }
    return true;
  }
}
