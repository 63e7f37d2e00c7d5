package dev.bytemill.split;

import dev.bytemill.io.input.Input;
import java.io.Serializable;

/**
 * How a kernel wants its bytes.
 *
 * @param before bytes that it may look at ahead of a chunk
 * @param after bytes that it may look at past a chunk
 * @param unit chunks hold whole units, counted from the input's start; only the last may fall short
 * @param alignment splits begin at multiples of this, itself a multiple of the unit; 0 forbids
 *     cutting
 */
public record Framing(int before, int after, int unit, long alignment) implements Serializable {
  /** Any cut, and no look outside the chunk. */
  public static final Framing BYTES = margins(0, 0);

  public static Framing margins(int before, int after) {
    return new Framing(before, after, 1, 1);
  }

  public static Framing units(int unit) {
    return new Framing(0, 0, unit, unit);
  }

  /** The same, for a kernel that must see each input from start to end. */
  public Framing uncut() {
    return new Framing(before, after, unit, 0);
  }

  public boolean canCut(Input input) {
    return alignment > 0 && input.sized() && input.content().stream() == null;
  }
}
