package dev.bytemill.job.runner;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A program that runs a job in its own JVM, and takes its results as objects. */
public interface Caller {
  /** Takes the rows that would go to standard output; null to have them written there. */
  @Nullable Consumer<Map<String, @Nullable Object>> rows();

  /** Hears how many bytes of a scan have their results, of a total that is -1 if unknown. */
  void progress(long done, long total);

  /** Takes the summary, however the run ended. */
  void summary(Map<String, @Nullable Object> values);
}
