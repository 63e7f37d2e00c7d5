package dev.bytemill.cli.option;

import dev.bytemill.job.runner.RunSpec;
import java.util.Map;

/** The options of a {@link RunSpec}. */
public final class RunOptions {
  private final Option<RunSpec.EngineChoice> engine;
  private final Option<String> master;
  private final Option<Map<String, String>> conf;
  private final Option<Long> splitSize;
  private final Option<String> summary;
  private final Option<String> checkpoint;
  private final Option<Boolean> strict;
  private final Option<Boolean> quiet;
  private final Option<Boolean> verbose;

  /** Declares the options. */
  public RunOptions(Syntax syntax) {
    engine =
        syntax.choice(
            "--engine",
            "auto|spark|direct",
            RunSpec.EngineChoice.class,
            "auto is Spark under spark-submit or with a master; otherwise direct.");
    master = syntax.text("--master", "URL", "As for spark-submit. Default: local[*].");
    conf = syntax.pairs("--conf", "K=V", "A Spark or Hadoop setting. Repeatable.");
    splitSize =
        syntax.size(
            "--split-size", "N", "Bytes for each task. The default suits the input and the cores.");
    summary = syntax.text("--summary", "PATH", "Write a JSON summary, on failure too.");
    checkpoint =
        syntax.text("--checkpoint", "DIR", "Record finished ranges; a rerun does only the rest.");
    strict = syntax.flag("--strict", "A warning is exit code 3, and no output is published.");
    quiet = syntax.flag("--quiet", "Show no progress.");
    verbose = syntax.flag("--verbose", "Show Spark's logs and stack traces.");
  }

  public RunSpec spec() {
    return new RunSpec(
        engine.or(RunSpec.EngineChoice.AUTO),
        master.get(),
        conf.or(Map.of()),
        splitSize.get(),
        summary.get(),
        checkpoint.get(),
        strict.or(false),
        quiet.or(false),
        verbose.or(false));
  }
}
