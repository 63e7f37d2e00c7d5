package dev.bytemill.job;

import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.ScanRunner;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.RecordKernel;
import dev.bytemill.kernel.records.SortKey;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.ResultStream;
import dev.bytemill.output.RowFiles;
import dev.bytemill.output.Summary;
import java.util.List;
import java.util.function.Consumer;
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
  private long guarded;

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
  }

  void write() {
    summary.add("records", 0);
    RowFormat format = outputs.format(RowFormat.CSV);
    RowFiles files = outputs.files(decoding.columns(), format);
    if (files != null) {
      scan(
          files.output(),
          scans.ifIntact(files, DecodedRows::parts),
          rows -> files.add(rows.parts(), rows.guarded()));
    } else {
      ResultStream out = outputs.results();
      TextOutput output =
          new TextOutput(format, outputs.options().csvVerbatim(), "the results", null);
      byte[] header = output.header(decoding.columns());
      out.write(header, 0, header.length);
      outputs.countGuarded(() -> guarded);
      scan(
          output,
          ReusePolicy.under(""),
          rows -> {
            rows.text().forEach(piece -> out.write(piece, 0, piece.length));
            guarded += rows.guarded();
          });
    }
    long nulls = summary.add("invalid_fields", 0);
    if (nulls > 0) {
      messages.warn(nulls + " invalid field(s) became null");
    }
  }

  private void scan(
      RowOutput output, ReusePolicy<DecodedRows> reuse, Consumer<DecodedRows> decoded) {
    scans.stream(
        bodies,
        new RecordKernel(decoding, output, key),
        reuse,
        index ->
            rows -> {
              decoded.accept(rows);
              summary.add("records", rows.rows());
              summary.add("invalid_fields", rows.nulls());
              if (rows.partialEnd() > 0) {
                messages.warn(decoding.shape().leftOver(bodies.get(index), rows.partialEnd()));
              }
              return true;
            });
  }
}
