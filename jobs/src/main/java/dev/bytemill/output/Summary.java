package dev.bytemill.output;

import static java.util.Objects.requireNonNullElse;

import dev.bytemill.engine.DirectEngine;
import dev.bytemill.engine.Engine;
import dev.bytemill.engine.JvmReport;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.simd.Simd;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a run did, for {@code --summary}. */
public final class Summary {
  static final int FORMAT_VERSION = 1;

  private final String command;
  private final Messages messages;
  private final int mark = Simd.mark();
  private final long started = System.nanoTime();
  private final List<String> skipped = new ArrayList<>();
  private final Map<String, Long> counts = new LinkedHashMap<>();

  private boolean mismatch;

  public Summary(String command, Messages messages) {
    this.command = command;
    this.messages = messages;
    List.of("files", "partitions", "bytes_read", "bytes_reused")
        .forEach(key -> counts.put(key, 0L));
  }

  /** Adds to one of the counts, and returns its new value. A command may bring its own keys. */
  public synchronized long add(String key, long amount) {
    return counts.merge(key, amount, Long::sum);
  }

  /** Sets whether verification has failed, which ends the job with exit code 1. */
  public void mismatch(boolean found) {
    mismatch = found;
  }

  /** How the job ends unless it fails. */
  public Outcome verdict() {
    return mismatch ? Outcome.MISMATCH : Outcome.OK;
  }

  public synchronized void skipped(String name) {
    skipped.add(FileNames.printable(name));
  }

  public synchronized Map<String, @Nullable Object> values(
      Outcome outcome, @Nullable Engine engine) {
    JvmReport driver = JvmReport.since(mark);
    JvmReport executors = requireNonNullElse(engine == null ? null : engine.executors(), driver);
    int vectorBits = driver.and(executors).vectorBits();
    Map<String, @Nullable Object> memory = new LinkedHashMap<>();
    memory.put("driver", driver.peakRssBytes() < 0 ? null : driver.peakRssBytes());
    memory.put("executor", executors.peakRssBytes() < 0 ? null : executors.peakRssBytes());
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("format_version", FORMAT_VERSION);
    json.put("command", command);
    json.put("status", outcome.status());
    json.put("exit_code", outcome.exitCode());
    json.put("error", outcome.error() == null ? null : FileNames.printable(outcome.error()));
    json.put("engine", engine == null ? DirectEngine.NAME : engine.name());
    json.put("vector", vectorBits > 0);
    json.put("vector_bits", vectorBits);
    json.putAll(counts);
    json.put(
        "seconds",
        BigDecimal.valueOf(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started), 3));
    json.put("peak_rss_bytes", memory);
    json.put("skipped", skipped);
    json.put("warnings", messages.warnings());
    return json;
  }
}
