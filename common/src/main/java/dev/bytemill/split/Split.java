package dev.bytemill.split;

import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Input;
import java.io.Serializable;

/**
 * A range of one input that one task reads.
 *
 * @param index the input's place in the job's list
 * @param whole whether this is all that is left of an input that cannot be cut
 */
public record Split(int index, Input input, long start, long end, boolean whole)
    implements Serializable {
  /** Opening a file costs about as much as reading this many cached bytes. */
  private static final long OPEN_COST = 4096;

  /** On a remote store it takes a call or two, of some milliseconds each. */
  private static final long REMOTE_OPEN_COST = 256 * 1024;

  /** One split for all of an input. */
  public static Split of(Input input) {
    return new Split(0, input, input.start(), input.end(), true);
  }

  /** The work that this stands for, in bytes; for a stream, the size of what it is made from. */
  public long weight() {
    long bytes = input.sized() ? end - start : input.content().storedSize();
    return Math.max(
        bytes,
        start != input.start() ? 1 : input.content().remote() ? REMOTE_OPEN_COST : OPEN_COST);
  }

  /** The same split, with no more of the content than reading it needs. */
  public Split narrow(Framing framing) {
    if (!input.sized()) {
      return this;
    }
    Content part =
        input
            .content()
            .narrow(
                Math.max(input.start(), start - framing.before()),
                Math.min(input.end(), end + framing.after()));
    return new Split(index, input.withContent(part), start, end, whole);
  }
}
