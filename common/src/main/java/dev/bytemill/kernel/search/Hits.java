package dev.bytemill.kernel.search;

import java.util.List;

/**
 * Hits in order.
 *
 * @param pairs for each hit, its offset, and then its pattern's place in the set. If that pattern's
 *     hits vary, the upper half has the length that the searcher gave.
 * @param surroundings for each hit, if its bytes were asked for
 * @param lineEnds how many LFs the range has, if lines were asked for
 * @param cutElsewhere how many hits were cut among those that a task has written as rows itself
 * @param gaveUp the first offset of a match that may have been too long to find, or {@link
 *     #NOWHERE}
 */
public record Hits(
    long[] pairs, List<Surroundings> surroundings, long lineEnds, long cutElsewhere, long gaveUp) {
  public static final long NOWHERE = -1;

  /** The lower of two offsets, either of which may be {@link #NOWHERE}. */
  public static long first(long one, long other) {
    return one == NOWHERE || other == NOWHERE ? Math.max(one, other) : Math.min(one, other);
  }

  /**
   * A hit at {@code [start, end)} of some bytes, which are cut short where the input ends.
   *
   * @param linesBefore the LFs between the start of the range and the hit
   */
  public record Surroundings(byte[] bytes, int start, int end, long linesBefore) {
    Surroundings after(long lines) {
      return lines == 0 ? this : new Surroundings(bytes, start, end, linesBefore + lines);
    }
  }

  public int size() {
    return pairs.length / 2;
  }

  public long offset(int hit) {
    return pairs[2 * hit];
  }

  public int pattern(int hit) {
    return (int) pairs[2 * hit + 1];
  }

  /** How much of a hit is shown. */
  public int length(int hit, PatternSet patterns) {
    return Math.min(matched(hit, patterns), patterns.get(pattern(hit)).length());
  }

  /** How many bytes were matched, even if the hit is cut. */
  public int matched(int hit, PatternSet patterns) {
    int found = (int) (pairs[2 * hit + 1] >>> Integer.SIZE);
    return found == 0 ? patterns.get(pattern(hit)).length() : found;
  }

  /** How many hits were longer than their patterns allow. */
  public long cut(PatternSet patterns) {
    long cut = cutElsewhere;
    for (int hit = 0; patterns.isVarying() && hit < size(); hit++) {
      cut += pairs[2 * hit + 1] >>> Integer.SIZE > patterns.get(pattern(hit)).length() ? 1 : 0;
    }
    return cut;
  }

  /** The same hits, in a range that starts some lines earlier. */
  public Hits after(long lines) {
    return lines == 0
        ? this
        : new Hits(
            pairs,
            surroundings.stream().map(around -> around.after(lines)).toList(),
            lineEnds + lines,
            cutElsewhere,
            gaveUp);
  }
}
