package dev.bytemill.output;

/** Whoever reads the results has gone, as {@code head} does. The job ends without a word. */
public final class ClosedPipe extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
