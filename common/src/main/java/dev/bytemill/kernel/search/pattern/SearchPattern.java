package dev.bytemill.kernel.search.pattern;

import java.io.Serializable;

/** Anything that a search looks for. */
public sealed interface SearchPattern extends Serializable permits BytePattern, AutomatonPattern {
  /** What a row calls it; the encodings of one text share a label. */
  String label();

  /** The character set in which its hits are shown. */
  String encoding();

  /** The most bytes that a hit has. */
  int length();

  /** False only if it has no hit within a run of zeros. */
  boolean mayMatchZeros();

  /** Text that is equal for patterns that have the same hits. */
  String fingerprint();
}
