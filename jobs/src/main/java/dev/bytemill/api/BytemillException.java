package dev.bytemill.api;

import org.jspecify.annotations.Nullable;

/** A command has failed. The message is the line that the command line would show. */
public final class BytemillException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final int exitCode;

  BytemillException(String message, int exitCode, @Nullable Throwable cause) {
    super(message, cause);
    this.exitCode = exitCode;
  }

  /**
   * 1 for a failed verification, 2 for wrong arguments, 3 for a failed input or output, 143 if
   * cancelled.
   */
  public int exitCode() {
    return exitCode;
  }
}
