package dev.bytemill.kernel.regex;

/** The bytes {@code [floor, limit)} of a buffer as code units. Lines end at both edges. */
record UnitBuffer(byte[] bytes, int floor, int limit, Alphabet alphabet, int lineEnd) {
  int before(int index) {
    return index - alphabet.width() < floor
        ? lineEnd
        : alphabet.unitAt(bytes, index - alphabet.width());
  }

  int at(int index) {
    return index + alphabet.width() > limit ? lineEnd : alphabet.unitAt(bytes, index);
  }
}
