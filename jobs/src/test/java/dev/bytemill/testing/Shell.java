package dev.bytemill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/**
 * Runs real processes: the launcher, Spark's own submitter, and the tools that give expected
 * values.
 */
public final class Shell {
  public static final Path ROOT =
      Path.of(System.getProperty("project.root", "..")).toAbsolutePath().normalize();
  public static final Path LAUNCHER = ROOT.resolve("bin/bytemill");
  public static final Path JAR = ROOT.resolve("jobs/target/bytemill.jar");
  public static final Path SPARK_HOME = ROOT.resolve("jobs/target/spark");
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Shortens the start of a JVM on few cores. The vector loops need {@link #FULL_JIT}. */
  public static final String QUICK_JIT = "-XX:TieredStopAtLevel=1";

  public static final String FULL_JIT = "-XX:TieredStopAtLevel=4";

  /** Has even a small job run the vector loops, if its JVM can. */
  public static final String VECTORS = FULL_JIT + " -Dbytemill.vector=always";

  private static final int MINUTES = 8;

  private Shell() {}

  /** Runs a bash script in a folder; {@code bytemill} is on its path, with a heap of 512 MiB. */
  public static Result bash(Path folder, String script) {
    return run(builder(folder, List.of("bash", "-c", script)));
  }

  public static ProcessBuilder builder(Path folder, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .merge(
            "PATH", LAUNCHER.getParent() + ":/usr/sbin:/sbin", (path, ours) -> ours + ":" + path);
    builder.environment().put("BYTEMILL_JAVA_OPTS", "-Xmx512m");
    // Only the full suite repays making the archive. It waits, so that no process outlives a test.
    builder.environment().put("BYTEMILL_ARCHIVE", Boolean.getBoolean("everyTest") ? "wait" : "off");
    builder.environment().put("BYTEMILL_CACHE_DIR", ROOT.resolve("jobs/target/cache").toString());
    return builder;
  }

  /**
   * A script for a test that starts the launcher many times, where the class archive pays, and
   * flags of our own would cost a trial start. Its umask is 022.
   */
  public static ProcessBuilder repeated(Path folder, String script) {
    ProcessBuilder builder = builder(folder, List.of("bash", "-c", "umask 022; " + script));
    builder.environment().put("BYTEMILL_ARCHIVE", "wait");
    builder.environment().remove("BYTEMILL_JAVA_OPTS");
    return builder;
  }

  /**
   * Runs the class behind spark-submit on the jars of a Spark home. Its options end with the jar.
   */
  public static Result submit(
      Path folder,
      Path sparkHome,
      String scala,
      List<String> sparkOptions,
      List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                JAVA,
                "@" + ROOT.resolve("conf/jvm.options"),
                QUICK_JIT,
                "-cp",
                sparkHome.resolve("jars") + "/*:conf",
                "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(sparkOptions);
    command.addAll(arguments);
    ProcessBuilder builder = builder(folder, command);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                sparkHome.toString(),
                "SPARK_SCALA_VERSION",
                scala,
                "HADOOP_CONF_DIR",
                folder + "/conf",
                "SPARK_LOCAL_IP",
                "127.0.0.1"));
    return run(builder);
  }

  public static Result run(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("bytemill-test", ".out");
      Path errors = Files.createTempFile("bytemill-test", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(errors.toFile()).start();
      try {
        process.getOutputStream().close();
        assertThat(process.waitFor(MINUTES, TimeUnit.MINUTES))
            .as("%s ended", builder.command())
            .isTrue();
        return new Result(
            process.exitValue(),
            Files.readAllBytes(out),
            // The JVM announces the flags that the cluster tests pass on to it.
            new String(Files.readAllBytes(errors), UTF_8)
                .replaceAll("Picked up JAVA_TOOL_OPTIONS: " + QUICK_JIT + "\n", ""));
      } finally {
        kill(process);
        Files.delete(out);
        Files.delete(errors);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Ends a process that a test started, and its children, as kill -9 does. */
  public static void kill(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  /**
   * Skips a test whose script fails on this machine, unless the build asks for every test, as CI
   * does.
   */
  public static void needs(String script) {
    boolean works = bash(ROOT, script).exitCode() == 0;
    if (Boolean.getBoolean("everyTest")) {
      assertThat(works).as(script).isTrue();
    }
    assumeTrue(works, script);
  }

  /** Waits until something holds. */
  public static void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(MINUTES);
    while (!condition.call()) {
      assertThat(System.nanoTime()).as("time to wait").isLessThan(deadline);
      Thread.sleep(5);
    }
  }
}
