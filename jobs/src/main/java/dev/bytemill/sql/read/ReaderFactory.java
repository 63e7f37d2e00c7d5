package dev.bytemill.sql.read;

import dev.bytemill.format.table.Column;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.sql.file.Tolerance;
import dev.bytemill.sql.option.DriverWarnings;
import dev.bytemill.sql.option.SourceOptions;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.SerializableConfiguration;

/**
 * All that tasks need to read partitions as columnar batches.
 *
 * @param schema the columns of a batch, each of which is among the next two
 * @param limit the most rows that a partition need give
 */
record ReaderFactory(
    RowSource<?> rows,
    StructType schema,
    List<Column> decoded,
    List<StructField> constants,
    long limit,
    Tolerance tolerance,
    DriverWarnings warnings,
    SerializableConfiguration conf)
    implements PartitionReaderFactory {

  static ReaderFactory of(ScanRequest request) {
    SourceOptions options = request.shape().options;
    return new ReaderFactory(
        request.shape().rows,
        request.schema(),
        request.decoded(),
        request.constants(),
        request.limit(),
        options.files.tolerance(),
        DriverWarnings.registered(),
        new SerializableConfiguration(options.taskConf()));
  }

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
    return new BatchReader<>(this, rows, (FileSplits) partition);
  }
}
