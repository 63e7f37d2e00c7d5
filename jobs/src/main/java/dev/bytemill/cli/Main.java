package dev.bytemill.cli;

import dev.bytemill.engine.spark.DeployMode;
import dev.bytemill.engine.spark.NewSparkPlatform;
import dev.bytemill.engine.spark.Platform;
import dev.bytemill.engine.spark.SparkSettings;
import dev.bytemill.engine.spark.YarnVerdict;
import dev.bytemill.io.util.SlicedOutputStream;
import dev.bytemill.job.runner.Environment;
import dev.bytemill.output.Outcome;
import dev.bytemill.output.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The entry point of {@code bin/bytemill} and of spark-submit. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    if (!DeployMode.inYarn()) {
      HeadStart.begin(arguments);
      FatalErrors.install(isVerbose(arguments));
      FatalErrors.exit(run(arguments, new NewSparkPlatform()).exitCode());
      return;
    } // YARN takes any System.exit, and a driver that never starts Spark, as a failed attempt.
    try {
      runInYarn(arguments, NewSparkPlatform.started());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void runInYarn(String[] arguments, Platform platform) throws IOException {
    YarnVerdict verdict =
        new YarnVerdict(platform.stores(new SparkSettings("bytemill", null, Map.of(), false)));
    String ending = verdict.earlier();
    if (ending == null) {
      Outcome outcome = run(arguments, platform);
      if (outcome.exitCode() == 0) {
        return;
      }
      ending =
          "bytemill ended with exit code "
              + outcome.exitCode()
              + ": "
              + Objects.toString(outcome.error(), outcome.status());
      if (outcome.exitCode() == Outcome.MISMATCH.exitCode()) {
        verdict.keep(ending);
      }
    }
    throw new IllegalStateException(ending);
  }

  /**
   * It is needed before the command line is parsed. A value that looks the same only shows more.
   */
  private static boolean isVerbose(String[] arguments) {
    return List.of(arguments).contains("--verbose")
        || List.of(arguments).contains("--verbose=true");
  }

  static Outcome run(String[] arguments, Platform platform) {
    // System.out swallows write errors, so results bypass it, and stray prints stay out of them.
    OutputStream results = new SlicedOutputStream(new FileOutputStream(FileDescriptor.out));
    if (!isVerbose(arguments)) {
      System.setErr(new LibraryErrors(System.err));
    }
    System.setOut(System.err);
    PrintStream errors = FatalErrors.errors();

    return Cli.execute(
        RawArguments.of(arguments),
        new Environment(
            results, errors, Terminal.ofProcess(), platform, FatalErrors::onShutdown, null));
  }
}
