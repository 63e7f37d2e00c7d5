package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.spark.NoSparkPlatform;
import dev.bytemill.engine.spark.Platform;
import dev.bytemill.engine.spark.RunningSparkPlatform;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.RunSpec;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs requests and commands. An instance never changes, and several threads may use it at once.
 *
 * <p>Results come in order, on the calling thread. Whatever your consumer throws ends the job, and
 * is thrown again. Any other failure, and an interrupt, is a {@link BytemillException}.
 */
public final class Bytemill {
  private final Platform platform;
  private final RunSpec spec;
  private final ProgressListener progress;

  /** Hears how far a job is, on the calling thread. */
  @FunctionalInterface
  public interface ProgressListener {
    /** The results of {@code done} bytes have arrived; {@code total} is -1 if it is not known. */
    void progress(long done, long total);
  }

  private Bytemill(Platform platform, RunSpec spec, ProgressListener progress) {
    this.platform = platform;
    this.spec = spec;
    this.progress = progress;
  }

  /** Bytemill on a context, which it never stops. The executors must have Bytemill's jar. */
  public static Bytemill on(JavaSparkContext spark) {
    return new Bytemill(
        new RunningSparkPlatform(requireNonNull(spark)),
        RunSpec.summaryOnly(null),
        (done, total) -> {});
  }

  /** Bytemill on threads of this JVM, one for each core, with no Spark context. */
  public static Bytemill local() {
    return new Bytemill(new NoSparkPlatform(), RunSpec.summaryOnly(null), (done, total) -> {});
  }

  /** The same, with this many bytes for each task. Results do not depend on it. */
  public Bytemill withSplitSize(long bytes) {
    return with(
        spec.conf(), Request.atLeast(1, bytes, "split size"), spec.checkpoint(), spec.strict());
  }

  /** The same, recording finished ranges in a directory, so that a rerun does only the rest. */
  public Bytemill withCheckpoint(String directory) {
    return with(spec.conf(), spec.splitSize(), requireNonNull(directory), spec.strict());
  }

  /** The same, but a warning is a failure, and no output is published after one. */
  public Bytemill strict() {
    return with(spec.conf(), spec.splitSize(), spec.checkpoint(), true);
  }

  /** The same, with a Hadoop setting, such as {@code fs.s3a.endpoint}. */
  public Bytemill withSetting(String key, String value) {
    Map<String, String> conf = new LinkedHashMap<>(spec.conf());
    conf.put(requireNonNull(key), requireNonNull(value));
    return with(conf, spec.splitSize(), spec.checkpoint(), spec.strict());
  }

  /** The same, telling a listener after each split how far the job is. */
  public Bytemill withProgress(ProgressListener listener) {
    return new Bytemill(platform, spec, requireNonNull(listener));
  }

  private Bytemill with(
      Map<String, String> conf, @Nullable Long splitSize, @Nullable String state, boolean strict) {
    return new Bytemill(
        platform,
        new RunSpec(spec.engine(), null, conf, splitSize, null, state, strict, true, false),
        progress);
  }

  /** Runs a request, and hands over each result as it comes, so that memory stays flat. */
  public <R> Report forEach(Request<R> request, Consumer<? super R> results) {
    Call call = new Call(progress, row -> results.accept(request.result(row)));
    return call.run(platform, spec, request, Destination.none());
  }

  /** Runs a request, and gathers all its results in memory. */
  public <R> Results<R> collect(Request<R> request) {
    List<R> results = new ArrayList<>();
    return new Results<>(results, forEach(request, results::add));
  }

  /** Runs a request, and writes its rows to files, which appear whole or not at all. */
  public Report write(Request<?> request, Destination destination) {
    return new Call(progress, null).run(platform, spec, request, destination.spec());
  }

  /** Copies files, ranges or trees. */
  public Report copy(Copy copy) {
    return new Call(progress, null)
        .run(platform, spec, "copy", copy.key(), copy.input(), copy.output(), copy::job);
  }

  /** Runs your kernel over some files, and hands over the merged result of each. */
  public <P> Report fold(
      ByteKernel<P> kernel, Sources sources, BiConsumer<String, ? super P> results) {
    Call call = new Call(progress, null);
    boolean stored = spec.checkpoint() != null;
    Job job =
        context ->
            context
                .scans()
                .reduce(
                    context.inputs().list(sources.paths()),
                    UserKernel.of(kernel, stored),
                    (input, total) -> call.back(() -> results.accept(input.path(), total)));
    return call.run(platform, spec, "fold", "", sources.spec(), Destination.none(), () -> job);
  }

  /** Runs your kernel over some files, and gathers the merged result of each, with its path. */
  public <P> Results<Map.Entry<String, P>> fold(ByteKernel<P> kernel, Sources sources) {
    List<Map.Entry<String, P>> results = new ArrayList<>();
    return new Results<>(
        results, fold(kernel, sources, (path, total) -> results.add(Map.entry(path, total))));
  }

  /**
   * Runs a command with the arguments of the command line, and writes what it would print to a
   * stream, which stays open.
   */
  public Report run(OutputStream results, String... arguments) {
    return new Call(progress, null).run(platform, line(arguments), results);
  }

  /**
   * Runs a command, and hands over its rows, with the keys of {@code --format jsonl}. Whole numbers
   * are {@link Long}, or {@link java.math.BigInteger} where that is too small. Other numbers are
   * {@link java.math.BigDecimal}, except NaN, the infinities and -0.0, which are {@link Double}.
   * Bytes are hex text.
   */
  public Report forEachRow(Consumer<Map<String, @Nullable Object>> rows, String... arguments) {
    return new Call(progress, row -> rows.accept(JsonValues.of(row)))
        .run(platform, line(arguments, "--format=jsonl"), Call.NO_BYTES);
  }

  /** The arguments, with this instance's settings and some more after the command's name. */
  private List<String> line(String[] arguments, String... more) {
    List<String> options = new ArrayList<>(List.of(more));
    spec.conf().forEach((key, value) -> options.add("--conf=" + key + "=" + value));
    if (spec.splitSize() != null) {
      options.add("--split-size=" + spec.splitSize());
    }
    if (spec.checkpoint() != null) {
      options.add("--checkpoint=" + spec.checkpoint());
    }
    if (spec.strict()) {
      options.add("--strict");
    }
    List<String> line = new ArrayList<>(List.of(arguments));
    line.addAll(Math.min(1, line.size()), options);
    return line;
  }
}
