package dev.bytemill.format.layout;

import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;

/**
 * What holds for every field of a layout that does not say otherwise.
 *
 * @param paddedDigits whether spaces or NULs may stand around the digits of a zoned decimal
 */
public record Conventions(
    boolean bigEndian, boolean alignAsC, Charset charset, boolean trim, boolean paddedDigits) {
  public Conventions(boolean bigEndian, boolean alignAsC, Charset charset, boolean trim) {
    this(bigEndian, alignAsC, charset, trim, false);
  }

  /** Whether digits, signs and spaces are those of EBCDIC. */
  public boolean ebcdic() {
    return Charsets.isEbcdic(charset);
  }
}
