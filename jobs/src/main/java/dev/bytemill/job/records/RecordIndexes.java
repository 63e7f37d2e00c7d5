package dev.bytemill.job.records;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.runner.ScanRunner;
import dev.bytemill.kernel.records.framing.RecordIndex;
import dev.bytemill.kernel.records.framing.WalkKernel;
import dev.bytemill.kernel.records.spec.Decoding;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Runs the first pass over the large ones among some inputs of varying records. */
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
    return add(bodies, decoding, context.stores(), scans.hasSplitSize(), scans::survey);
  }

  /** The same inputs, each with an index if it needs one. */
  public static List<Input> add(
      List<Input> bodies, Decoding decoding, Stores stores, boolean smallSplits, Scanner scanner) {
    if (decoding.framing().isFixed()) {
      return bodies;
    }
    WalkKernel kernel = new WalkKernel(decoding);
    List<Input> large =
        bodies.stream().filter(body -> RecordIndex.isNeeded(body, smallSplits)).distinct().toList();
    Map<Input, RecordIndex> indexes =
        large.stream()
            .collect(Collectors.toMap(body -> body, body -> new RecordIndex(kernel, body, stores)));
    scanner.scan(large, kernel, index -> requireNonNull(indexes.get(large.get(index)))::add);
    return bodies.stream()
        .map(body -> indexes.containsKey(body) ? indexes.get(body).input() : body)
        .toList();
  }
}
