package dev.bytemill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.cli.Cli;
import dev.bytemill.engine.spark.NewSparkPlatform;
import dev.bytemill.engine.spark.Platform;
import dev.bytemill.engine.spark.RunningSparkPlatform;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.runner.Environment;
import dev.bytemill.output.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Runs commands in the test's own JVM. */
public final class Tool {
  private static @Nullable SparkSession session;

  private Tool() {}

  /** One local Spark for all tests, whose tasks may fail once. */
  public static synchronized SparkSession session() {
    if (session == null) {
      org.apache.spark.util.Utils.setCustomHostname("127.0.0.1");
      session =
          SparkSession.builder()
              .master("local[2,2]")
              .config("spark.ui.enabled", "false")
              .config("spark.driver.host", "127.0.0.1")
              .config("spark.driver.bindAddress", "127.0.0.1")
              .config("spark.sql.shuffle.partitions", "2")
              .config("spark.sql.warehouse.dir", "target/warehouse")
              .getOrCreate();
    }
    return session;
  }

  public static JavaSparkContext spark() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  /**
   * Runs a command line, whose words are separated by spaces; each % takes the next value whole.
   */
  public static Result run(String line, Object... values) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Result result = runTo(out, line, values);
    return new Result(result.exitCode(), out.toByteArray(), result.errors());
  }

  /** As {@link #run}, with the results going to a stream. */
  public static Result runTo(OutputStream out, String line, Object... values) {
    List<String> words = words(line, values);
    return runOn(
        String.join(" ", words).contains("--engine spark")
            ? new RunningSparkPlatform(spark())
            : new NewSparkPlatform(),
        out,
        words);
  }

  /** As {@link #run}, with something happening just before the scan with an index starts. */
  public static Result disturbed(int scan, Runnable event, String line, Object... values) {
    return runOn(new Disturbed(scan, event), OutputStream.nullOutputStream(), words(line, values));
  }

  /** As {@link #run}, on other stores than the usual ones. */
  public static Result on(Stores stores, String line, Object... values) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Result result = runOn(new OnStores(stores), out, words(line, values));
    return new Result(result.exitCode(), out.toByteArray(), result.errors());
  }

  private static Result runOn(Platform platform, OutputStream out, List<String> words) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Environment environment =
        new Environment(
            out,
            new PrintStream(errors, true, UTF_8),
            new Terminal(System.in instanceof ByteArrayInputStream, false, false, false),
            platform,
            cancel -> {},
            null);
    int code = Cli.execute(words, environment).exitCode();
    return new Result(code, new byte[0], errors.toString(UTF_8));
  }

  /** As {@link #run}, with standard input that gives at most {@code step} bytes a read. */
  public static Result pipe(byte[] input, int step, String line, Object... values) {
    InputStream before = System.in;
    System.setIn(
        new ByteArrayInputStream(input) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            return super.read(bytes, offset, Math.min(step, length));
          }
        });
    try {
      return run(line, values);
    } finally {
      System.setIn(before);
    }
  }

  /**
   * Runs a command at every split size up to {@code most} and on Spark, and checks that all agree.
   */
  public static Result everyWay(int most, String line, Object... values) {
    Result whole = run(line, values);
    List<String> ways =
        new ArrayList<>(
            IntStream.rangeClosed(1, most).mapToObj(size -> " --split-size " + size).toList());
    ways.add(" --engine spark --split-size " + (most + 3) / 4);
    for (String way : ways) {
      Result other = run(line + way, values);
      assertThat(other.text()).as(way).isEqualTo(whole.text());
      assertThat(other.errors()).as(way).isEqualTo(whole.errors());
      assertThat(other.exitCode()).as(way).isEqualTo(whole.exitCode());
    }
    return whole;
  }

  public static List<String> words(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return Arrays.stream(line.split(" "))
        .map(word -> word.equals("%") ? next.next().toString() : word)
        .toList();
  }
}
