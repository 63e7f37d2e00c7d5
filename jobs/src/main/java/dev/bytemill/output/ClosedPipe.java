package dev.bytemill.output;

/** The reader of the results has closed the pipe, as {@code head} does. The job ends silently. */
public final class ClosedPipe extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
