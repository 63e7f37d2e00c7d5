package dev.bytemill.kernel.search;

import dev.bytemill.failure.Failure;
import dev.bytemill.notation.Sizes;
import java.io.Serializable;

/** Keeps the offsets that leave {@code remainder} when divided by {@code step}. */
public record Alignment(long step, long remainder) implements Serializable {
  public static final Alignment ANY = new Alignment(1, 0);

  /** Reads {@code N} or {@code N+R}. */
  public static Alignment parse(String text) {
    String[] parts = text.split("\\+", 2);
    Alignment alignment =
        new Alignment(Sizes.parse(parts[0]), parts.length > 1 ? Sizes.parse(parts[1]) : 0);
    if (alignment.remainder >= alignment.step) {
      throw Failure.usage(
          "'" + text + "' is not an alignment; write N or N+R, with N above 0 and R below N");
    }
    return alignment;
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return step + "+" + remainder;
  }

  /** Whether it keeps any offset that is odd, or even, like this one. */
  boolean keepsParityOf(long offset) {
    return step % 2 != 0 || (offset - remainder) % 2 == 0;
  }

  /** How far it is from an offset to the next one that is kept; 0 if it is kept itself. */
  long distance(long offset) {
    return step == 1 ? 0 : Math.floorMod(remainder - offset, step);
  }
}
