package dev.bytemill.format.layout;

import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;

/** What holds for every field of a layout that does not say otherwise. */
public record Conventions(boolean bigEndian, boolean alignAsC, Charset charset, boolean trim) {
  /** Whether digits, signs and spaces are those of EBCDIC. */
  public boolean ebcdic() {
    return Charsets.isEbcdic(charset);
  }
}
