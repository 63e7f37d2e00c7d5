package dev.bytemill.job.runner;

import dev.bytemill.failure.Failure;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a job runs. */
public record RunSpec(
    RunSpec.EngineChoice engine,
    @Nullable String master,
    Map<String, String> conf,
    @Nullable Long splitSize,
    @Nullable String summary,
    @Nullable String checkpoint,
    boolean strict,
    boolean quiet,
    boolean verbose) {
  /** Which engine to use. */
  public enum EngineChoice {
    AUTO,
    SPARK,
    DIRECT
  }

  /** For a command line that could not be parsed, but still asks for a summary. */
  public static RunSpec summaryOnly(@Nullable String summary) {
    return new RunSpec(EngineChoice.AUTO, null, Map.of(), null, summary, null, false, false, false);
  }

  void check() {
    if (splitSize != null && splitSize < 1) {
      throw Failure.usage("--split-size is 0; it must be at least 1");
    }
    if (engine == EngineChoice.DIRECT && master != null) {
      throw Failure.usage("--master needs Spark, but --engine is direct; leave one out");
    }
  }
}
