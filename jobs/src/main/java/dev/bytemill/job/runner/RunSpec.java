package dev.bytemill.job.runner;

import dev.bytemill.failure.Failure;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a command runs. */
public final class RunSpec {
  /** Which engine to use. */
  enum EngineChoice {
    AUTO,
    SPARK,
    DIRECT
  }

  @Option(
      names = "--engine",
      paramLabel = "auto|spark|direct",
      description = "auto is Spark under spark-submit, with --master, or above 1 GiB of input.")
  EngineChoice engine = EngineChoice.AUTO;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "As for spark-submit. Default: local[*].")
  @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "K=V",
      description = "A Spark or Hadoop setting. Repeatable.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--split-size",
      paramLabel = "N",
      description = "Bytes for each task. The default suits the input and the cores.")
  @Nullable Long splitSize;

  @Option(
      names = "--summary",
      paramLabel = "PATH",
      description = "Write a JSON summary, on failure too.")
  @Nullable String summary;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Record finished ranges; a rerun does only the rest.")
  @Nullable String checkpoint;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  @Option(names = "--verbose", description = "Show Spark's logs and stack traces.")
  boolean verbose;

  /** For a command line that could not be parsed, but still asks for a summary. */
  public static RunSpec summaryOnly(@Nullable String summary) {
    RunSpec options = new RunSpec();
    options.summary = summary;
    return options;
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
