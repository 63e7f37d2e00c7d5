package dev.bytemill.simd;

/**
 * The hot loops. Each has a vector form and a scalar twin that give equal results.
 *
 * <p>Loops work on the positions {@code [from, to)} of an array. Those that look at neighbours say
 * so, and the caller sees to it that the neighbours exist.
 */
public interface Loops {
  /** The width of the vectors in bits, or 0 for the scalar loops. */
  int vectorBits();

  /** The first position at which both bytes of a probe match, or {@code to}. */
  int find(byte[] bytes, int from, int to, Probe probe);

  /** The first position that holds {@code value}, or {@code to}. */
  int indexOf(byte[] bytes, int from, int to, byte value);

  /** The first position that does not hold zero, or {@code to}. */
  int skipZeros(byte[] bytes, int from, int to);

  int count(byte[] bytes, int from, int to, byte value);

  /** Counts LFs that follow a CR. Looks one byte back. */
  int countCrlf(byte[] bytes, int from, int to);

  /** Counts bytes that are not ASCII white space but follow it. Looks one byte back. */
  int countWordStarts(byte[] bytes, int from, int to);

  /** Counts the well-formed UTF-8 characters that start here. Looks three bytes on. */
  int countUtf8(byte[] bytes, int from, int to);

  /**
   * The first byte that neither starts a well-formed UTF-8 character nor is called for by a lead
   * byte before it, or {@code to}. In a whole text, the first such byte is the first ill-formed
   * one. Looks three bytes both ways.
   */
  int findIllFormedUtf8(byte[] bytes, int from, int to);

  /**
   * BLAKE3's quarter round, on each of the first {@code lanes} elements of four rows of state and
   * two of message. Rows are a multiple of 16 long, and elements up to the next multiple may be
   * spoiled.
   */
  void mix(int[] a, int[] b, int[] c, int[] d, int[] x, int[] y, int lanes);
}
