package dev.bytemill.job.records;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.ScanRunner;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.kernel.records.RecordKernel;
import dev.bytemill.kernel.records.RecordRows;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.Oddities;
import dev.bytemill.kernel.records.spec.SortKey;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.Summary;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends decoded rows where they are wanted: through the driver as text, or into files from the
 * tasks.
 */
final class RecordExport {
  private final Outputs outputs;
  private final ScanRunner scans;
  private final Summary summary;
  private final Messages messages;
  private final Decoding decoding;
  private final @Nullable SortKey key;
  private final List<Input> bodies;
  private final long[] misfits;

  /** By the index of an input, what its records showed. */
  private final SortedMap<Integer, Oddities> oddities = new TreeMap<>();

  RecordExport(
      Outputs outputs,
      ScanRunner scans,
      Summary summary,
      Messages messages,
      Decoding decoding,
      @Nullable SortKey key,
      List<Input> bodies) {
    this.outputs = outputs;
    this.scans = scans;
    this.summary = summary;
    this.messages = messages;
    this.decoding = decoding;
    this.key = key;
    this.bodies = bodies;
    this.misfits = new long[Choices.alternatives(decoding.layout().fields()).size()];
  }

  void write() {
    summary.add("records", 0);
    RowFormat format = outputs.options().format(RowFormat.CSV);
    boolean flat = format == RowFormat.CSV || format == RowFormat.TEXT;
    RecordRows source = new RecordRows(flat ? decoding.flattened() : decoding, key);
    Table table = outputs.table(source.columns(), RowFormat.CSV);
    if (table.isText()) {
      source.columns().forEach(column -> table.sink().putText(column.name()));
      table.endRow();
    }
    scans.stream(
        bodies,
        source.writing(source.columns(), table.output()),
        scans.ifIntact(table.staged(), DecodedRows::parts),
        index ->
            rows -> {
              table.add(new RowOutput.Written(rows.text(), rows.parts(), rows.guarded()));
              tally(index, rows);
              return true;
            });
    long nulls = summary.add("invalid_fields", 0);
    if (nulls > 0) {
      messages.warn(nulls + " invalid field(s) became null");
    }
    String unfit = decoding.misfits(misfits);
    if (unfit != null) {
      messages.warn(unfit);
    }
    warnOnce(
        oddities.entrySet().stream()
            .map(one -> one.getValue().surplus(bodies.get(one.getKey()).name(), decoding)));
    warnOnce(
        oddities.entrySet().stream()
            .map(one -> one.getValue().mixedLineEnds(bodies.get(one.getKey()).name())));
    warnOnce(
        oddities.entrySet().stream()
            .map(one -> one.getValue().losses(bodies.get(one.getKey()).name())));
  }

  /** Gives the first input's warning of some kind, and counts the other inputs that have one. */
  private void warnOnce(Stream<@Nullable String> warnings) {
    List<String> all = warnings.filter(Objects::nonNull).toList();
    if (!all.isEmpty()) {
      messages.warn(
          all.get(0)
              + (all.size() == 1 ? "" : " (likewise in " + (all.size() - 1) + " more input(s))"));
    }
  }

  /** A file of fixed records is counted by its size, unless --where must look at them. */
  void count() {
    Table table = outputs.table(List.of(Column.PATH, Column.whole("records")), RowFormat.CSV);
    boolean bySize = decoding.framing().isFixed() && decoding.choices().where().isEmpty();
    IdentityHashMap<Input, Long> counted = new IdentityHashMap<>();
    List<@Nullable String> mixed = new ArrayList<>();
    scans.reduce(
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
      messages.warn(decoding.leftOver(body, rows.cutAt(), rows.partialEnd()));
    }
  }

  private void tally(int index, DecodedRows rows) {
    summary.add("records", rows.rows());
    summary.add("invalid_fields", rows.nulls());
    long[] more = rows.misfits();
    IntStream.range(0, more.length).forEach(i -> misfits[i] += more[i]);
    oddities.merge(index, rows.oddities(), Oddities::followedBy);
    warnOfPartial(bodies.get(index), rows);
  }
}
