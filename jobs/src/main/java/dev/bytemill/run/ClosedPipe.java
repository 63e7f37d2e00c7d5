package dev.bytemill.run;

/** Whoever reads the results has gone, as {@code head} does. The job ends without a word. */
final class ClosedPipe extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
