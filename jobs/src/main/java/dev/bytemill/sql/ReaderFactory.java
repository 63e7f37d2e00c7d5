package dev.bytemill.sql;

import dev.bytemill.format.table.Column;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Reads partitions as columnar batches, of which none needs more than {@code limit} rows. */
record ReaderFactory(
    RowSource rows, List<Column> columns, long limit, SerializableConfiguration conf)
    implements PartitionReaderFactory {
  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return true;
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    throw new UnsupportedOperationException("only columnar batches are offered");
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    return new Batches(
        new dev.bytemill.split.PartitionReader(
            ((FileScan.Planned) partition).partition().splits().iterator(),
            rows.framing(),
            HadoopStore.stores(conf.value())));
  }

  private final class Batches implements PartitionReader<ColumnarBatch> {
    private final ChunkFeed feed;
    private final VectorSink sink = new VectorSink(columns);
    private final ColumnarBatch batch =
        new ColumnarBatch(sink.vectors.toArray(ColumnVector[]::new));
    private final RowSource.Filler filler =
        rows.filler(columns.stream().map(Column::name).toList(), sink);
    private @Nullable Chunk chunk;
    private long given;

    Batches(ChunkFeed feed) {
      this.feed = feed;
    }

    @Override
    public boolean next() {
      sink.vectors.forEach(WritableColumnVector::reset);
      int count = 0;
      while (count == 0 && given < limit) {
        TaskContext.get().killTaskIfInterrupted();
        chunk = chunk == null || chunk.length() == 0 ? feed.next() : chunk;
        if (chunk == null) {
          return false;
        }
        count = chunk.length() == 0 ? 0 : filler.fill(chunk);
      }
      batch.setNumRows(count);
      given += count;
      return count > 0;
    }

    @Override
    public ColumnarBatch get() {
      return batch;
    }

    @Override
    public void close() {
      try (feed) {
        batch.close();
      }
    }
  }
}
