package dev.bytemill.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a command that ran to its end has to say besides its results. */
public final class Report {
  private final int exitCode;
  private final List<String> warnings;
  private final Map<String, @Nullable Object> summary;

  Report(int exitCode, List<String> warnings, Map<String, @Nullable Object> summary) {
    this.exitCode = exitCode;
    this.warnings = warnings;
    this.summary = Collections.unmodifiableMap(summary);
  }

  /** 0, or 1 if verification failed: files differ, or a checksum does not match. */
  public int exitCode() {
    return exitCode;
  }

  /** The lines that the command line would show on standard error. */
  public List<String> warnings() {
    return warnings;
  }

  /** The keys and values of {@code --summary}. */
  public Map<String, @Nullable Object> summary() {
    return summary;
  }
}
