package dev.bytemill.simd;

/** The methods of {@link Loops}, each of which is compiled by itself. */
public enum Loop {
  FIND,
  INDEX_OF,
  SKIP_ZEROS,
  COUNT,
  CRLF,
  WORD_STARTS,
  UTF8,
  ILL_FORMED,
  MIX
}
