package dev.bytemill.kernel.regex;

import java.util.Arrays;

/**
 * The bytes {@code [floor, limit)} of a buffer as code units. Lines end at both edges.
 *
 * @param afterMark the index after the input's byte-order mark, where a line starts too; or -1
 */
record UnitBuffer(
    byte[] bytes, int floor, int limit, int afterMark, Alphabet alphabet, int lineEnd) {
  /** {@code first} says whether the input starts at {@code floor}. */
  static UnitBuffer of(byte[] bytes, int floor, int limit, boolean first, Alphabet alphabet) {
    byte[] mark = first ? alphabet.mark() : new byte[0];
    int after = floor + mark.length;
    boolean marked =
        mark.length > 0
            && after <= limit
            && Arrays.equals(bytes, floor, after, mark, 0, mark.length);
    return new UnitBuffer(
        bytes, floor, limit, marked ? after : -1, alphabet, alphabet.lineEnd().nextSetBit(0));
  }

  int before(int index) {
    return index - alphabet.width() < floor || index == afterMark
        ? lineEnd
        : alphabet.unitAt(bytes, index - alphabet.width());
  }

  int at(int index) {
    return index + alphabet.width() > limit ? lineEnd : alphabet.unitAt(bytes, index);
  }
}
