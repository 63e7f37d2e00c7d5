package dev.bytemill.output.parquet;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.jspecify.annotations.Nullable;

/** Rows as Parquet files in a folder, one for each fold. It links on Parquet 1.13 and later. */
public record ParquetOutput(String name, Location folder) implements RowOutput {
  private static final long MAX_ROW_GROUP = 64L << 20;

  /** A task holds one row group, which may take this part of its share of the heap. */
  private static final int HEAP_PARTS = 8;

  @Override
  public String fingerprint() {
    return "parquet";
  }

  @Override
  public Rows open(List<Column> columns, Stores stores, long heap) throws IOException {
    PartFile part = PartFile.create(folder, stores);
    ParquetFileWriter file = start(columns, part.stream());
    ParquetSink sink = new ParquetSink(columns, file, Math.min(MAX_ROW_GROUP, heap / HEAP_PARTS));
    return new Rows() {
      @Override
      public ValueSink sink() {
        return sink;
      }

      @Override
      public void endRow() throws IOException {
        sink.endRow();
      }

      @Override
      public @Nullable List<? extends ValueSink> columns() {
        return sink.columns();
      }

      @Override
      public void endRows(int count) throws IOException {
        sink.endRows(count);
      }

      @Override
      public Written finish() throws IOException {
        sink.endRowGroup();
        file.end(Map.of());
        return new Written(List.of(), List.of(part.finish()), 0);
      }

      @Override
      public void close() {
        part.close();
      }
    };
  }

  @SuppressWarnings("deprecation") // Its replacements are not in Parquet 1.13.
  static ParquetFileWriter start(List<Column> columns, OutputStream out) throws IOException {
    ParquetFileWriter writer =
        new ParquetFileWriter(
            new StreamFile(out),
            ParquetSchema.of(columns),
            ParquetFileWriter.Mode.CREATE,
            MAX_ROW_GROUP,
            0);
    writer.start();
    return writer;
  }

  /** Writes the row groups of parts as one file, without decoding them. */
  public void join(List<Column> columns, List<Location> parts, Stores stores, OutputStream out)
      throws IOException {
    ParquetFileWriter writer = start(columns, out);
    for (Location part : parts) {
      writer.appendFile(new StoredFile(FileContent.of(name, part, stores), stores));
    }
    writer.end(Map.of());
  }
}
