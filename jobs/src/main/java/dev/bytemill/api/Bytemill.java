package dev.bytemill.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.cli.Cli;
import dev.bytemill.engine.spark.RunningSparkPlatform;
import dev.bytemill.job.runner.Environment;
import dev.bytemill.output.Outcome;
import dev.bytemill.output.Terminal;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs Bytemill's commands on a Spark context that the caller has started, and will stop. Arguments
 * are those of the command line. An instance may be used by several threads at once.
 */
public final class Bytemill {
  private final JavaSparkContext spark;

  private Bytemill(JavaSparkContext spark) {
    this.spark = spark;
  }

  /** Bytemill on a context, whose executors must have Bytemill's jar. */
  public static Bytemill on(JavaSparkContext spark) {
    return new Bytemill(requireNonNull(spark));
  }

  /**
   * Runs a command, and writes what it would print to a stream, which stays open.
   *
   * @throws BytemillException if the command fails, or the thread is interrupted
   */
  public Report run(OutputStream results, String... arguments) {

    Map<String, @Nullable Object> summary = new LinkedHashMap<>();
    Outcome outcome =
        Cli.execute(
            List.of(arguments),
            new Environment(
                results,
                new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
                Terminal.NONE,
                new RunningSparkPlatform(spark),
                cancel -> {},
                summary::putAll));
    if (outcome.error() != null) {
      throw new BytemillException(outcome.error(), outcome.exitCode());
    }
    List<String> warnings =
        ((List<?>) requireNonNull(summary.getOrDefault("warnings", List.of())))
            .stream().map(String::valueOf).toList();
    return new Report(outcome.exitCode(), warnings, summary);
  }

  /**
   * Runs a command, and hands over its rows in order as they come, on the calling thread. A row has
   * the keys of {@code --format jsonl}. Whole numbers are {@link Long}, or {@link
   * java.math.BigInteger} where that is too small; other numbers are {@link java.math.BigDecimal}.
   * What {@code rows} throws ends the command, and is thrown again from here.
   *
   * @throws BytemillException if the command fails, or the thread is interrupted
   */
  public Report forEachRow(Consumer<Map<String, @Nullable Object>> rows, String... arguments) {
    List<String> line = new ArrayList<>(List.of(arguments));
    line.add(Math.min(1, line.size()), "--format=jsonl");
    RowStream stream = new RowStream(rows);
    try {
      return run(stream, line.toArray(String[]::new));
    } catch (BytemillException e) {
      throw stream.causeOr(e);
    }
  }
}
