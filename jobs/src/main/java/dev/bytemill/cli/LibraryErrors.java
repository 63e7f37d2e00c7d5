package dev.bytemill.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Standard error without two harmless messages that libraries print and no setting turns off. */
final class LibraryErrors extends PrintStream {
  private boolean inDroppedTrace;

  LibraryErrors(OutputStream errors) {
    super(errors, true);
  }

  /** The S3 client has a logger of its own, which announces on every run that it logs nothing. */
  @Override
  public void println(@Nullable String line) {
    if (line == null || !line.matches("SLF4J: .*(StaticLoggerBinder|no-operation).*")) {
      super.println(line);
    }
  }

  /**
   * A stack trace arrives here, as the exception and then its lines. Scala prints one if Spark has
   * stopped its thread pools before an executor has confirmed that it removed our blocks.
   */
  @Override
  public synchronized void println(@Nullable Object line) {
    inDroppedTrace =
        (line instanceof RejectedExecutionException rejected && isAfterShutdown(rejected))
            || (inDroppedTrace && String.valueOf(line).startsWith("\t"));
    if (!inDroppedTrace) {
      super.println(line);
    }
  }

  private static boolean isAfterShutdown(RejectedExecutionException rejected) {
    return rejected.getCause() == null
        && String.valueOf(rejected.getMessage())
            .matches("(?s)Task .* rejected from .*\\[(Terminated|Shutting down),.*")
        && Arrays.stream(rejected.getStackTrace())
            .anyMatch(frame -> frame.getClassName().startsWith("scala.concurrent."));
  }
}
