package dev.bytemill.command;

import dev.bytemill.checkpoint.Reuse;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.records.Decoded;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.RecordKernel;
import dev.bytemill.kernel.records.SortKey;
import dev.bytemill.run.Results;
import dev.bytemill.run.RowFiles;
import dev.bytemill.run.Run;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends decoded rows where they are wanted: through the driver as text, or into files from the
 * tasks.
 */
final class RecordExport {
  private final Run run;
  private final Decoding decoding;
  private final @Nullable SortKey key;
  private final List<Input> bodies;
  private long guarded;

  RecordExport(Run run, Decoding decoding, @Nullable SortKey key, List<Input> bodies) {
    this.run = run;
    this.decoding = decoding;
    this.key = key;
    this.bodies = bodies;
  }

  void write() {
    run.summary().add("records", 0);
    RowFormat format = run.outputs().format(RowFormat.CSV);
    RowFiles files = run.outputs().files(decoding.columns(), format);
    if (files != null) {
      scan(
          files.output(),
          files.ifIntact(run.scans(), Decoded::parts),
          rows -> files.add(rows.parts(), rows.guarded()));
    } else {
      Results out = run.outputs().results();
      TextOutput output =
          new TextOutput(format, run.outputs().options().csvVerbatim(), "the results", null);
      byte[] header = output.header(decoding.columns());
      out.write(header, 0, header.length);
      run.outputs().countGuarded(() -> guarded);
      scan(
          output,
          Reuse.under(""),
          rows -> {
            rows.text().forEach(piece -> out.write(piece, 0, piece.length));
            guarded += rows.guarded();
          });
    }
    long nulls = run.summary().add("invalid_fields", 0);
    if (nulls > 0) {
      run.messages().warn(nulls + " invalid field(s) became null");
    }
  }

  private void scan(RowOutput output, Reuse<Decoded> reuse, Consumer<Decoded> decoded) {
    run.scans().stream(
        bodies,
        new RecordKernel(decoding, output, key),
        reuse,
        index ->
            rows -> {
              decoded.accept(rows);
              run.summary().add("records", rows.rows());
              run.summary().add("invalid_fields", rows.nulls());
              if (rows.partialEnd() > 0) {
                run.messages()
                    .warn(decoding.shape().leftOver(bodies.get(index), rows.partialEnd()));
              }
              return true;
            });
  }
}
