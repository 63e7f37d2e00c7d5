package dev.bytemill.output.parquet;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.publish.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.RecordConsumer;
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
    Support support = new Support(columns);
    ParquetWriter<Support> writer =
        new Builder(part, support)
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(Math.min(MAX_ROW_GROUP, heap / HEAP_PARTS))
            .withMinRowCountForPageSizeCheck(1)
            .build();
    return new Rows() {
      @Override
      public ValueSink sink() {
        return requireNonNull(support.sink);
      }

      @Override
      public void endRow() throws IOException {
        writer.write(support);
      }

      @Override
      public Written finish() throws IOException {
        writer.close();
        return new Written(List.of(), List.of(part.finish()), 0);
      }

      @Override
      public void close() {
        part.close();
      }
    };
  }

  /** Writes the row groups of parts as one file, without decoding them. */
  @SuppressWarnings(
      "deprecation") // The constructors that replace this one are not in Parquet 1.13.
  public void join(List<Column> columns, List<Location> parts, Stores stores, OutputStream out)
      throws IOException {
    ParquetFileWriter writer =
        new ParquetFileWriter(
            new StreamFile(out),
            ParquetSchema.of(columns),
            ParquetFileWriter.Mode.CREATE,
            MAX_ROW_GROUP,
            0);
    writer.start();
    for (Location part : parts) {
      writer.appendFile(new StoredFile(FileContent.of(name, part, stores), stores));
    }
    writer.end(Map.of());
  }

  /** Values go to Parquet as they are decoded, so writing a row only has to end it. */
  private static final class Support extends WriteSupport<Support> {
    private final List<Column> columns;
    private @Nullable ParquetSink sink;

    Support(List<Column> columns) {
      this.columns = columns;
    }

    @Override
    @SuppressWarnings("deprecation")
    public WriteContext init(Configuration conf) {
      return new WriteContext(ParquetSchema.of(columns), Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      sink = new ParquetSink(columns, consumer);
    }

    @Override
    public void write(Support row) {
      requireNonNull(sink).endRow();
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Support, Builder> {
    private final Support support;

    Builder(PartFile part, Support support) {
      super(new StreamFile(part.stream()));
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation")
    protected WriteSupport<Support> getWriteSupport(Configuration conf) {
      return support;
    }
  }
}
