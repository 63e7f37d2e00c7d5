package dev.bytemill.job.records;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.runner.ScanRunner;
import dev.bytemill.kernel.records.framing.KnownStarts;
import dev.bytemill.kernel.records.framing.RecordIndex;
import dev.bytemill.kernel.records.framing.WalkKernel;
import dev.bytemill.kernel.records.spec.Decoding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs the first pass over the large ones among some inputs of varying records, unless this JVM has
 * their {@link KnownStarts}.
 */
public final class RecordIndexes {
  /** Runs a kernel, and hands each input's results to the sink made for its index. */
  public interface Scanner {
    void scan(
        List<Input> inputs,
        WalkKernel kernel,
        IntFunction<ResultSink<List<WalkKernel.Walk>>> sinks);
  }

  private RecordIndexes() {}

  /** The same inputs, indexed by a job's engine. */
  static List<Input> add(List<Input> bodies, Decoding decoding, JobContext context) {
    ScanRunner scans = context.scans();
    // A small input is indexed only to suit this job's split size, so its index is not shared.
    return add(
        bodies,
        decoding,
        context.stores(),
        scans.hasSplitSize(),
        scans::survey,
        body -> RecordIndex.isNeeded(body, false));
  }

  /**
   * The same inputs, each with an index if it needs one. The scanner runs only if one is missing.
   */
  public static List<Input> add(
      List<Input> bodies, Decoding decoding, Stores stores, boolean smallSplits, Scanner scanner) {
    return add(bodies, decoding, stores, smallSplits, scanner, body -> true);
  }

  private static List<Input> add(
      List<Input> bodies,
      Decoding decoding,
      Stores stores,
      boolean smallSplits,
      Scanner scanner,
      Predicate<Input> shared) {
    if (decoding.framing().isFixed()) {
      return bodies;
    }
    WalkKernel kernel = new WalkKernel(decoding);
    Map<Input, Input> indexed = new HashMap<>();
    List<Missing> missing = new ArrayList<>();
    for (Input body : new LinkedHashSet<>(bodies)) {
      if (RecordIndex.isNeeded(body, smallSplits)) {
        KnownStarts known = shared.test(body) ? KnownStarts.of(decoding, body) : null;
        Input ready = known == null ? null : known.indexed(decoding, body);
        if (ready == null) {
          missing.add(new Missing(body, new RecordIndex(kernel, body, stores), known));
        } else {
          indexed.put(body, ready);
        }
      }
    }
    if (!missing.isEmpty()) {
      scanner.scan(
          missing.stream().map(Missing::body).toList(), kernel, i -> missing.get(i).index::add);
    }
    for (Missing made : missing) {
      indexed.put(made.body, made.index.input());
      if (made.known != null) {
        made.known.keep(made.index);
      }
    }
    return bodies.stream().map(body -> indexed.getOrDefault(body, body)).toList();
  }

  private record Missing(Input body, RecordIndex index, @Nullable KnownStarts known) {}
}
