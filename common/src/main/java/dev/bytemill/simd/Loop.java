package dev.bytemill.simd;

/** The methods of {@link Loops}, each of which is compiled by itself. */
public enum Loop {
  FIND(true),
  INDEX_OF(true),
  SKIP_ZEROS(true),
  COUNT(true),
  CRLF(false),
  WORD_STARTS(false),
  UTF8(false),
  ILL_FORMED(false),
  MIX(false);

  /** The work after which compiling the vector form, for about 0.3 s, is likely to pay. */
  final int warmUpAfter;

  /** A loop {@code onWords} is fast without vectors too. */
  Loop(boolean onWords) {
    warmUpAfter = onWords ? 512 << 20 : 1 << 20;
  }
}
