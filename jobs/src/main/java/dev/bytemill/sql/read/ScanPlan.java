package dev.bytemill.sql.read;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.kernel.records.RecordRows;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.split.Framing;
import dev.bytemill.split.HostRanker;
import dev.bytemill.split.Partition;
import dev.bytemill.split.SplitPlanner;
import dev.bytemill.sql.column.ChunkRows;
import dev.bytemill.sql.file.ListedFile;
import dev.bytemill.sql.option.SourceOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.jspecify.annotations.Nullable;

/** The ranges of some files that hold a request's rows, and the tasks that read them. */
final class ScanPlan {
  private static final int MAX_SPLITS = 1_000_000;

  /** One task walks this many varying records in less time than a job takes to index them. */
  private static final long FEW_RECORDS = 1_000_000;

  private final ScanRequest request;
  private final SourceOptions options;
  private final RowSource<?> rows;
  private final Framing framing;
  private final List<ListedFile> files = new ArrayList<>();
  private final List<Input> inputs = new ArrayList<>();
  private int skipped;
  private InputPartition @Nullable [] partitions;

  /** Opens only the files that the request's conditions leave, and reads no more than headers. */
  ScanPlan(ScanRequest request, List<ListedFile> listed) {
    this.request = request;
    options = request.shape().options;
    rows = request.shape().rows;
    framing = rows.framing();
    List<ListedFile> selected = request.select(options.unpacked(listed));
    if (!(rows instanceof ChunkRows)) {
      options.warnOfContainers(selected);
    }
    List<Attempt<Input>> opened =
        Parallel.compute(selected, file -> Attempt.of(() -> options.open(file.input(), rows)));
    long wanted = request.limit();
    for (int i = 0; i < selected.size(); i++) {
      Input input = take(opened.get(i), selected.get(i));
      if (input != null && input.length() > 0 && wanted > 0) {
        if (rows.isRegular() && input.sized() && request.limit() < Long.MAX_VALUE) {
          long bytes = Math.min(input.length(), wanted * framing.unit());
          input = input.within(input.start(), input.start() + bytes);
          wanted -= units(input);
        }
        files.add(selected.get(i));
        inputs.add(input);
      }
    }
  }

  private @Nullable Input take(Attempt<Input> opened, ListedFile file) {
    try {
      return request.narrow(opened.get(), framing);
    } catch (Failure e) {
      SourceOptions.warn(options.files.tolerance().excuse(options.explain(e, file.input(), rows)));
      skipped++;
      return null;
    }
  }

  private long units(Input input) {
    return (input.length() + framing.unit() - 1) / framing.unit();
  }

  int files() {
    return files.size();
  }

  int skipped() {
    return skipped;
  }

  /** Empty if some size is not known. */
  OptionalLong bytes() {
    return inputs.stream().allMatch(Input::sized)
        ? OptionalLong.of(inputs.stream().mapToLong(Input::length).sum())
        : OptionalLong.empty();
  }

  /** The units of the framing, if {@link #bytes} is known. */
  long units() {
    return inputs.stream().mapToLong(this::units).sum();
  }

  synchronized InputPartition[] partitions() {
    if (partitions == null) {
      partitions = plan();
    }
    return partitions;
  }

  private InputPartition[] plan() {
    boolean fromStart = needsOnlyTheStart();
    List<Input> ranges = fromStart ? inputs : indexed();
    List<Partition> all =
        new SplitPlanner(ranges, fromStart ? framing.uncut() : framing)
            .all(options.splitSize(ranges), MAX_SPLITS);
    List<List<String>> hosts = HostRanker.hosts(all, options.stores());
    List<List<@Nullable Object>> columns =
        request.constants().stream().map(column -> request.shape().values(column, files)).toList();
    IntFunction<FileSplits.Origin> origin =
        i ->
            new FileSplits.Origin(
                files.get(i).uri(),
                new GenericInternalRow(columns.stream().map(column -> column.get(i)).toArray()));
    return IntStream.range(0, all.size())
        .mapToObj(
            i ->
                new FileSplits(
                    all.get(i).narrow(framing).splits(),
                    IntStream.of(all.get(i).inputs()).mapToObj(origin).toList(),
                    hosts.get(i).toArray(String[]::new)))
        .toArray(InputPartition[]::new);
  }

  /** Whether few enough varying records are wanted to read each file from its start. */
  private boolean needsOnlyTheStart() {
    if (!(rows instanceof RecordRows records) || rows.hasFixedPositions()) {
      return false;
    }
    Decoding decoding = records.decoding();
    return decoding.end() <= FEW_RECORDS
        || (decoding.choices().where().isEmpty()
            && request.limit() <= FEW_RECORDS - decoding.first());
  }

  /** A file that cannot be indexed is left to its tasks, if the query may pass over faults. */
  private List<Input> indexed() {
    try {
      return options.indexed(inputs, rows);
    } catch (Failure e) {
      options.files.tolerance().excuse(e);
      return inputs.stream()
          .map(one -> Attempt.of(() -> options.indexed(List.of(one), rows).get(0)).orElse(one))
          .toList();
    }
  }
}
