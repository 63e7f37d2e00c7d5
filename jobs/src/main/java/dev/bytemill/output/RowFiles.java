package dev.bytemill.output;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.publish.PartDirectory;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.stage.StagedParts;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.output.parquet.ParquetOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are written as parts: for {@code --output-dir}, or to be joined into one Parquet file.
 */
final class RowFiles implements Table, AutoCloseable {
  private final List<Column> columns;
  private final Stores stores;
  private final StagedParts staged;
  private final RowOutput output;
  private final Parallel.Action<List<String>> commit;
  private final List<String> parts = new ArrayList<>();
  private volatile RowOutput.@Nullable Rows own;
  private long guarded;

  private RowFiles(
      List<Column> columns,
      Stores stores,
      StagedParts staged,
      RowOutput output,
      Parallel.Action<List<String>> commit) {
    this.columns = columns;
    this.stores = stores;
    this.staged = staged;
    this.output = output;
    this.commit = commit;
  }

  static RowFiles inDirectory(
      Target target,
      List<Column> columns,
      RowFormat format,
      boolean verbatim,
      Publisher publisher,
      @Nullable String resumeKey)
      throws IOException {
    PartDirectory directory = new PartDirectory(target, publisher, resumeKey);
    Location folder = directory.parts().folder();
    String suffix = format == RowFormat.TEXT ? "txt" : format.toString();
    return new RowFiles(
        columns,
        publisher.stores(),
        directory.parts(),
        format == RowFormat.PARQUET
            ? new ParquetOutput(target.name(), folder)
            : new TextOutput(format, verbatim, target.name(), folder),
        parts -> directory.commit(parts, suffix));
  }

  static RowFiles asParquet(
      Target file,
      OutputStream out,
      List<Column> columns,
      Publisher publisher,
      @Nullable String resumeKey)
      throws IOException {
    // The suffix keeps this folder apart from the one in which the file itself waits.
    Staging staging = publisher.stage(file, "/parts", resumeKey);
    StagedParts staged = new StagedParts(staging, List.of());
    ParquetOutput output = new ParquetOutput(file.name(), staging.folder());
    return new RowFiles(
        columns,
        publisher.stores(),
        staged,
        output,
        parts ->
            output.join(
                columns, parts.stream().map(staged::locate).toList(), publisher.stores(), out));
  }

  @Override
  public RowOutput output() {
    return output;
  }

  @Override
  public StagedParts staged() {
    return staged;
  }

  @Override
  public void add(RowOutput.Written written) {
    if (!written.parts().isEmpty()) {
      finishOwn();
      parts.addAll(written.parts());
      guarded += written.guarded();
    }
  }

  @Override
  public ValueSink sink() {
    RowOutput.Rows rows = own;
    try {
      if (rows == null) {
        rows = output.open(columns, stores, Runtime.getRuntime().maxMemory() / 2);
        own = rows;
      }
      return rows.sink();
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }

  @Override
  public void endRow() {
    try {
      requireNonNull(own).endRow();
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }

  private void finishOwn() {
    try (RowOutput.Rows rows = own) {
      own = null;
      if (rows != null) {
        add(rows.finish());
      }
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }

  long guarded() {
    return guarded;
  }

  void commit() {
    if (parts.isEmpty()) {
      sink(); // A table without rows still has columns.
    }
    finishOwn();
    try {
      commit.on(parts);
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }

  @Override
  public void close() {
    RowOutput.Rows rows = own;
    if (rows != null) {
      rows.close();
    }
  }
}
