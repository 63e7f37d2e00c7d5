package dev.bytemill.sql.read;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.FoldSequence;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.sql.column.VectorSink;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Reads one partition. Each fold of the source's kernel gives one batch. */
final class BatchReader<P> implements PartitionReader<ColumnarBatch> {
  /** The bytes of hits after which they become rows. */
  private static final long BUDGET = 128 * 1024;

  private final ReaderFactory plan;
  private final RowSource<P> source;
  private final FileSplits partition;
  private final Stores stores;
  private Decoder decoder;
  private @Nullable ColumnarBatch batch;
  private int batchSplit = -1;
  private int split;
  private long given;
  private long bytes;
  private long invalid;
  private long warnings;

  BatchReader(ReaderFactory plan, RowSource<P> source, FileSplits partition) {
    this.plan = plan;
    this.source = source;
    this.partition = partition;
    stores = HadoopStore.stores(plan.conf().value());
    decoder = new Decoder();
  }

  /** Decodes the splits from the current one on. After a failure its state is of no more use. */
  private final class Decoder {
    final VectorSink sink = new VectorSink(plan.decoded());
    final Kernel<P> kernel = source.writing(plan.decoded(), new VectorSink.Output(sink));
    final ChunkFeed feed =
        new dev.bytemill.split.PartitionReader(
            partition.splits().listIterator(split), kernel.framing(), stores);
    FoldSequence<P> folds = folds();
    P total = kernel.identity();

    FoldSequence<P> folds() {
      return new FoldSequence<>(kernel, feed, BUDGET, BUDGET, this::read);
    }

    void read(long count) {
      TaskContext.get().killTaskIfInterrupted();
      sink.read(count);
      bytes += count;
      if (!input().content().remote()) {
        SharedInputs.countLocalRead(count);
      }
    }

    void fold() {
      P partial = folds.next(0).value();
      invalid += partial instanceof DecodedRows rows ? rows.nulls() : 0;
      total = kernel.merge(total, partial);
      if (!folds.hasNext() || sink.count() >= plan.limit() - given) {
        report();
        split++;
        folds.skipRest();
        folds = folds();
      }
    }

    void report() {
      String name = input().name();
      for (String warning : source.warnings(input(), total)) {
        long start = partition.splits().get(split).start();
        warn(warning.contains(name) ? warning : name + ", from offset " + start + ": " + warning);
      }
      total = kernel.identity();
    }
  }

  private Input input() {
    return partition.splits().get(split).input();
  }

  private void warn(String warning) {
    warnings++;
    plan.warnings().add(warning);
  }

  @Override
  public boolean next() {
    while (given < plan.limit() && split < partition.splits().size()) {
      int current = split;
      decoder.sink.reset(plan.limit() - given);
      try {
        decoder.fold();
      } catch (Failure e) {
        warn(plan.tolerance().excuse(e));
        decoder.feed.close();
        split = current + 1;
        decoder = new Decoder();
      }
      if (decoder.sink.count() > 0) {
        show(current);
        return true;
      }
    }
    return false;
  }

  private void show(int current) {
    if (batch == null || batchSplit != current) {
      batchSplit = current;
      batch =
          SplitBatch.of(
              plan,
              decoder.sink.vectors,
              partition.splits().get(current),
              partition.origins().get(current));
    }
    batch.setNumRows(decoder.sink.count());
    given += decoder.sink.count();
  }

  @Override
  public ColumnarBatch get() {
    return requireNonNull(batch);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return new CustomTaskMetric[] {
      ScanMetric.BYTES.is(bytes), ScanMetric.INVALID.is(invalid), ScanMetric.WARNINGS.is(warnings)
    };
  }

  /** A query may stop within a split, and has still seen what its rows were warned of. */
  @Override
  public void close() {
    InputFileBlockHolder.unset();
    try {
      if (split < partition.splits().size()) {
        decoder.report();
      }
    } finally {
      decoder.feed.close();
    }
  }
}
