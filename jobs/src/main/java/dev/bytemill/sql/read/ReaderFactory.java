package dev.bytemill.sql.read;

import dev.bytemill.engine.FoldSequence;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.Split;
import dev.bytemill.sql.column.VectorSink;
import dev.bytemill.sql.option.SourceOptions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.SerializableConfiguration;

/** Reads partitions as columnar batches, of which none needs more than {@code limit} rows. */
record ReaderFactory(
    RowSource<?> rows, List<Column> columns, long limit, SerializableConfiguration conf)
    implements PartitionReaderFactory {
  /** The bytes of hits after which they become rows. */
  private static final long BUDGET = 128 * 1024;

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
    return new Batches<>(rows, ((FileScan.Planned) partition).partition().splits());
  }

  /** Each fold of the source's kernel gives one batch. */
  private final class Batches<P> implements PartitionReader<ColumnarBatch> {
    private final VectorSink sink = new VectorSink(columns);
    private final ColumnarBatch batch =
        new ColumnarBatch(sink.vectors.toArray(ColumnVector[]::new));
    private final RowSource<P> source;
    private final Kernel<P> kernel;
    private final Deque<Split> splits;
    private final ChunkFeed feed;
    private FoldSequence<P> folds;
    private P total;
    private long given;

    Batches(RowSource<P> source, List<Split> all) {
      this.source = source;
      kernel = source.writing(columns, new VectorSink.Output(sink));
      splits = new ArrayDeque<>(all);
      feed =
          new dev.bytemill.split.PartitionReader(
              all.iterator(), kernel.framing(), HadoopStore.stores(conf.value()));
      folds = nextSplit();
      total = kernel.identity();
    }

    private FoldSequence<P> nextSplit() {
      return new FoldSequence<>(
          kernel,
          feed,
          BUDGET,
          BUDGET,
          bytes -> {
            TaskContext.get().killTaskIfInterrupted();
            sink.read(bytes);
          });
    }

    @Override
    public boolean next() {
      sink.reset(limit - given);
      while (sink.count() == 0 && given < limit && !splits.isEmpty()) {
        total = kernel.merge(total, folds.next(0).value());
        if (!folds.hasNext() || sink.count() >= limit - given) {
          source.warnings(splits.remove().input(), total).forEach(SourceOptions::warn);
          total = kernel.identity();
          folds.skipRest();
          folds = nextSplit();
        }
      }
      batch.setNumRows(sink.count());
      given += sink.count();
      return sink.count() > 0;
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
