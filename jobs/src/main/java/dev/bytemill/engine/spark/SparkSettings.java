package dev.bytemill.engine.spark;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The settings for Spark and Hadoop: {@code conf/spark-defaults.conf}, then what spark-submit
 * passed, then the command line. It loads nothing of either.
 *
 * @param given the {@code --conf} values
 */
public record SparkSettings(
    String title, @Nullable String master, Map<String, String> given, boolean verbose) {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  /** All settings under Spark's names; a key that is not Spark's is taken as Hadoop's. */
  public Map<String, String> all() {
    Map<String, String> all = new LinkedHashMap<>();
    String folder = System.getProperty("bytemill.conf");
    Path defaults = folder == null ? null : Path.of(folder, "spark-defaults.conf");
    if (defaults != null && new TextFile(Stores.localOnly()).exists(defaults.toString())) {
      Properties file = new Properties();
      try {
        file.load(
            new StringReader(
                String.join("\n", new TextFile(Stores.localOnly()).lines(defaults.toString()))));
      } catch (IOException | IllegalArgumentException e) {
        throw Failure.usage(defaults + ": " + Failure.reason(e));
      }
      file.stringPropertyNames().forEach(key -> all.put(key, file.getProperty(key).strip()));
    }
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith("spark.")) {
        all.put(key, System.getProperty(key));
      }
    }
    given.forEach(
        (key, value) -> all.put(key.startsWith("spark.") ? key : HADOOP_PREFIX + key, value));
    if (master != null) {
      all.put("spark.master", master);
    }
    return all;
  }

  /** Where this JVM may keep scratch files: the first of Spark's local directories. */
  public Path localDirectory() {
    String folders =
        Objects.requireNonNullElseGet(
            System.getenv("SPARK_LOCAL_DIRS"),
            () -> all().getOrDefault("spark.local.dir", System.getProperty("java.io.tmpdir")));
    return Path.of(folders.split(",", -1)[0]);
  }

  /** Hadoop's share of some settings, under its own names. */
  static Map<String, String> hadoop(Map<String, String> settings) {
    Map<String, String> hadoop = new LinkedHashMap<>();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP_PREFIX) || !key.startsWith("spark.")) {
            hadoop.put(
                key.startsWith(HADOOP_PREFIX) ? key.substring(HADOOP_PREFIX.length()) : key, value);
          }
        });
    return hadoop;
  }
}
