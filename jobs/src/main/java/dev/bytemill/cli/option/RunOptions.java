package dev.bytemill.cli.option;

import dev.bytemill.job.runner.RunSpec;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a {@link RunSpec}. */
public final class RunOptions {
  @Option(
      names = "--engine",
      paramLabel = "auto|spark|direct",
      description = "auto is Spark under spark-submit or with a master; otherwise direct.")
  RunSpec.EngineChoice engine = RunSpec.EngineChoice.AUTO;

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

  @Option(names = "--strict", description = "A warning is exit code 3, and no output is published.")
  boolean strict;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  @Option(names = "--verbose", description = "Show Spark's logs and stack traces.")
  boolean verbose;

  public RunSpec spec() {
    return new RunSpec(
        engine, master, conf, splitSize, summary, checkpoint, strict, quiet, verbose);
  }
}
