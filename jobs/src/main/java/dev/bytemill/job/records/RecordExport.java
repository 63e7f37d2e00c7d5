package dev.bytemill.job.records;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.kernel.records.RecordKernel;
import dev.bytemill.kernel.records.RecordRows;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.Oddities;
import dev.bytemill.kernel.records.spec.SortKey;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes or counts the records of some inputs, and gives the warnings that they call for. */
final class RecordExport {
  private final JobContext context;
  private final Decoding decoding;
  private final @Nullable SortKey key;
  private final List<Input> bodies;
  private final long[] misfits;

  /** By the index of an input, what its records showed. */
  private final SortedMap<Integer, Oddities> oddities = new TreeMap<>();

  RecordExport(JobContext context, Decoding decoding, @Nullable SortKey key, List<Input> bodies) {
    this.context = context;
    this.decoding = decoding;
    this.key = key;
    this.bodies = bodies;
    this.misfits = new long[Choices.alternatives(decoding.layout().fields()).size()];
  }

  void write() {
    context.summary().add("records", 0);
    RowFormat format = context.outputs().options().format(RowFormat.CSV);
    boolean flat = format == RowFormat.CSV || format == RowFormat.TEXT;
    RecordRows source = new RecordRows(flat ? decoding.flattened() : decoding, key);
    Table table = context.outputs().table(source.columns(), RowFormat.CSV);
    if (table.isText()) {
      source.columns().forEach(column -> table.sink().putText(column.name()));
      table.endRow();
    }
    context.scans().stream(
        bodies,
        source.writing(source.columns(), table.output()),
        context.scans().ifIntact(table.staged(), DecodedRows::parts),
        index ->
            rows -> {
              table.add(new RowOutput.Written(rows.text(), rows.parts(), rows.guarded()));
              tally(index, rows);
              return true;
            });
    String nulls = decoding.nulls(context.summary().add("invalid_fields", 0));
    if (nulls != null) {
      context.messages().warn(nulls);
    }
    String unfit = decoding.misfits(misfits);
    if (unfit != null) {
      context.messages().warn(unfit);
    }
    warnOf((found, file) -> found.surplus(file, decoding));
    warnOf(Oddities::mixedLineEnds);
    warnOf(Oddities::losses);
  }

  private void warnOf(BiFunction<Oddities, String, @Nullable String> warning) {
    warnOnce(
        oddities.entrySet().stream()
            .map(one -> warning.apply(one.getValue(), bodies.get(one.getKey()).name())));
  }

  /** Gives the first input's warning of some kind, and counts the other inputs that have one. */
  private void warnOnce(Stream<@Nullable String> warnings) {
    List<String> all = warnings.filter(Objects::nonNull).toList();
    if (!all.isEmpty()) {
      String others =
          all.size() == 1 ? "" : " (likewise in " + (all.size() - 1) + " more input(s))";
      context.messages().warn(all.get(0) + others);
    }
  }

  /** A file of fixed records is counted by its size, unless --where must look at them. */
  void count() {
    Table table =
        context.outputs().table(List.of(Column.PATH, Column.whole("records")), RowFormat.CSV);
    boolean bySize = decoding.framing().isFixed() && decoding.choices().where().isEmpty();
    IdentityHashMap<Input, Long> counted = new IdentityHashMap<>();
    List<@Nullable String> mixed = new ArrayList<>();
    context
        .scans()
        .reduce(
            bodies.stream().filter(body -> !bySize || !body.sized()).toList(),
            new RecordKernel(decoding, NoValues.SINK, null),
            (body, rows) -> {
              counted.put(body, rows.rows());
              warnOfPartial(body, rows);
              mixed.add(rows.oddities().mixedLineEnds(body.name()));
            });
    warnOnce(mixed.stream());
    for (Input body : bodies) {
      Long records =
          bySize && body.sized()
              ? Long.valueOf(body.length() / decoding.shape().length())
              : counted.get(body);
      if (records != null) {
        table.row(() -> body.name() + ": records " + records, body.path(), records);
      }
    }
  }

  private void warnOfPartial(Input body, DecodedRows rows) {
    if (rows.partialEnd() > 0) {
      context.messages().warn(decoding.leftOver(body, rows.cutAt(), rows.partialEnd()));
    }
  }

  private void tally(int index, DecodedRows rows) {
    context.summary().add("records", rows.rows());
    context.summary().add("invalid_fields", rows.nulls());
    long[] more = rows.misfits();
    IntStream.range(0, more.length).forEach(i -> misfits[i] += more[i]);
    oddities.merge(index, rows.oddities(), Oddities::followedBy);
    warnOfPartial(bodies.get(index), rows);
  }
}
