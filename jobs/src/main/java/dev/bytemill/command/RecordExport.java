package dev.bytemill.command;

import static java.util.Objects.requireNonNull;

import dev.bytemill.checkpoint.Reuse;
import dev.bytemill.failure.Failure;
import dev.bytemill.parquet.ParquetOutput;
import dev.bytemill.records.Decoded;
import dev.bytemill.records.Decoding;
import dev.bytemill.records.RecordKernel;
import dev.bytemill.records.RowOutput;
import dev.bytemill.records.SortKey;
import dev.bytemill.records.TextOutput;
import dev.bytemill.rows.RowFormat;
import dev.bytemill.run.IntactParts;
import dev.bytemill.run.OutputOptions;
import dev.bytemill.run.Run;
import dev.bytemill.source.Input;
import dev.bytemill.store.Location;
import dev.bytemill.write.PartDirectory;
import dev.bytemill.write.StagedParts;
import dev.bytemill.write.Staging;
import dev.bytemill.write.Target;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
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
  private final OutputOptions options;
  private final RowFormat format;
  private final List<String> parts = new ArrayList<>();
  private long guarded;

  RecordExport(Run run, Decoding decoding, @Nullable SortKey key, List<Input> bodies) {
    this.run = run;
    this.decoding = decoding;
    this.key = key;
    this.bodies = bodies;
    this.options = run.outputs().options();
    this.format = run.outputs().format(RowFormat.CSV);
  }

  /** Writes the rows into a directory, or if that is null, as the run's results. */
  void to(@Nullable Target directory) {
    run.outputs().countGuarded(() -> guarded);
    run.summary().add("records", 0);
    Target file = run.outputs().target();
    try {
      if (directory != null) {
        toDirectory(directory);
      } else if (format != RowFormat.PARQUET) {
        toText();
      } else if (file != null) {
        toParquet(file);
      } else {
        throw Failure.usage("Parquet is not text; add --output FILE or --output-dir DIR");
      }
    } catch (IOException e) {
      throw Failure.writing(requireNonNull(directory != null ? directory : file).name(), e);
    }
    long nulls = run.summary().add("invalid_fields", 0);
    if (nulls > 0) {
      run.messages().warn(nulls + " invalid field(s) became null");
    }
  }

  private void toText() {
    TextOutput output = new TextOutput(format, options.csvVerbatim(), "the results", null);
    byte[] header = output.header(decoding.columns());
    run.outputs().results().write(header, 0, header.length);
    scan(output, Reuse.under(""));
  }

  private void toParquet(Target file) throws IOException {
    OutputStream out = run.outputs().stream(file);
    // The suffix keeps this folder apart from the one in which the file itself waits.
    Location target = file.location();
    Staging staging =
        run.publisher()
            .stage(target.parent(), target.name() + "/parts", run.checkpoints().resumeKey());
    StagedParts staged = new StagedParts(staging, List.of());
    ParquetOutput output = new ParquetOutput(file.name(), staging.folder());
    scan(output, ifIntact(staged));
    output.join(decoding.columns(), parts.stream().map(staged::locate).toList(), run.stores(), out);
  }

  private void toDirectory(Target target) throws IOException {
    PartDirectory directory = run.publisher().directory(target, run.checkpoints().resumeKey());
    RowOutput output =
        format == RowFormat.PARQUET
            ? new ParquetOutput(target.name(), directory.parts().folder())
            : new TextOutput(
                format, options.csvVerbatim(), target.name(), directory.parts().folder());
    scan(output, ifIntact(directory.parts()));
    if (parts.isEmpty()) {
      // A table without rows still has columns.
      try (RowOutput.Rows none = output.open(decoding.columns(), run.stores())) {
        parts.addAll(none.finish().parts());
      }
    }
    run.publisher()
        .commit(
            target.name(),
            () -> directory.commit(parts, format == RowFormat.TEXT ? "txt" : format.toString()));
  }

  private Reuse<Decoded> ifIntact(StagedParts staged) {
    IntactParts intact = new IntactParts(staged, run.scans());
    return new Reuse<>(
        "",
        (rows, recorded) -> rows.parts().stream().allMatch(part -> intact.has(part, recorded)),
        true);
  }

  private void scan(RowOutput output, Reuse<Decoded> reuse) {
    run.scans().stream(
        bodies,
        new RecordKernel(decoding, output, key),
        reuse,
        index ->
            rows -> {
              // Asking for the results opens --output, which Parquet has open already.
              rows.text().stream()
                  .filter(piece -> piece.length > 0)
                  .forEach(piece -> run.outputs().results().write(piece, 0, piece.length));
              parts.addAll(rows.parts());
              guarded += rows.guarded();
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
