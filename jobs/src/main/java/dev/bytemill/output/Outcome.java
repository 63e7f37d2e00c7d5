package dev.bytemill.output;

import dev.bytemill.failure.Failure;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param error the line that was shown, if there was one
 */
public record Outcome(String status, int exitCode, @Nullable String error) {
  public static final Outcome OK = new Outcome("ok", 0, null);
  public static final Outcome MISMATCH = new Outcome("mismatch", 1, null);

  /**
   * A signal gives the process its own exit code, 128 plus its number, which Java does not tell.
   */
  public static final Outcome CANCELLED = new Outcome("cancelled", 143, "cancelled");

  public static final String MORE_MEMORY =
      "give the JVM more, as with BYTEMILL_JAVA_OPTS=-Xmx4g or spark-submit --driver-memory 4g";
  public static final String OUT_OF_MEMORY = "out of memory; " + MORE_MEMORY;

  public static Outcome failure(String error) {
    return new Outcome("failed", Failure.Kind.DATA.exitCode(), error);
  }

  public boolean failed() {
    return status.equals("failed");
  }

  public Outcome withRemark(String remark) {
    return new Outcome(status, exitCode, error + remark);
  }

  public static Outcome of(Throwable thrown, Messages messages) {
    if (thrown instanceof CancellationException) {
      return CANCELLED;
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return failure(OUT_OF_MEMORY);
      }
    }
    if (thrown instanceof Failure failure) {
      String status = failure.kind() == Failure.Kind.MISMATCH ? MISMATCH.status : "failed";
      return new Outcome(
          status, failure.kind().exitCode(), messages.redact(String.valueOf(failure.getMessage())));
    }
    return failure(
        messages.redact(
            "internal error: "
                + thrown.getClass().getSimpleName()
                + ": "
                + Failure.reason(thrown)
                + "; run with --verbose and report it"));
  }
}
