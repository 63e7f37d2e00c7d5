package dev.bytemill.kernel.replace;

import dev.bytemill.kernel.search.PatternSet;
import java.io.Serializable;

/** A pattern, and the bytes that take its place. */
public record Replacement(PatternSet pattern, byte[] with) implements Serializable {
  int length() {
    return pattern.maxLength();
  }
}
