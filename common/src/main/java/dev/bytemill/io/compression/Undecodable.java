package dev.bytemill.io.compression;

import dev.bytemill.notation.Sizes;
import java.io.IOException;

/** Compressed data that is not damaged, but needs more than this process has or knows. */
final class Undecodable extends IOException {
  private static final long serialVersionUID = 1L;

  private Undecodable(String message) {
    super(message);
  }

  static Undecodable feature(String what) {
    return new Undecodable(
        "uses " + what + ", which is not supported; unpack it with its own tool, and pipe that in");
  }

  static Undecodable memory(long bytes, String advice) {
    return new Undecodable("needs " + Sizes.show(bytes) + " of memory to unpack; " + advice);
  }
}
