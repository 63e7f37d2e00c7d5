package dev.bytemill.sql.read;

import dev.bytemill.split.Split;
import dev.bytemill.sql.file.FileMetadata;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.vectorized.ColumnVectorUtils;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Puts a split's constant columns beside its decoded ones. */
final class SplitBatch {
  private SplitBatch() {}

  /** Also makes the split's file that of input_file_name(). */
  static ColumnarBatch of(
      ReaderFactory plan,
      List<? extends ColumnVector> decoded,
      Split split,
      FileSplits.Origin origin) {
    Map<String, ColumnVector> vectors = new HashMap<>();
    for (int i = 0; i < decoded.size(); i++) {
      vectors.put(plan.decoded().get(i).name(), decoded.get(i));
    }
    boolean sized = split.input().sized();
    long start = sized ? split.start() : 0;
    long length = sized ? split.end() - split.start() : split.input().content().storedSize();
    for (int i = 0; i < plan.constants().size(); i++) {
      StructField column = plan.constants().get(i);
      ConstantColumnVector vector = constant(column.dataType(), origin.constants(), i);
      if (column.equals(FileMetadata.COLUMN)) {
        ((ConstantColumnVector) vector.getChild(FileMetadata.BLOCK_START)).setLong(start);
        ((ConstantColumnVector) vector.getChild(FileMetadata.BLOCK_LENGTH)).setLong(length);
      }
      vectors.put(column.name(), vector);
    }
    InputFileBlockHolder.set(origin.uri(), start, length);
    return new ColumnarBatch(
        Stream.of(plan.schema().fieldNames()).map(vectors::get).toArray(ColumnVector[]::new));
  }

  private static ConstantColumnVector constant(DataType type, InternalRow row, int index) {
    ConstantColumnVector vector = new ConstantColumnVector(1, type);
    if (type instanceof StructType struct) {
      InternalRow members = row.getStruct(index, struct.fields().length);
      for (int i = 0; i < struct.fields().length; i++) {
        vector.setChild(i, constant(struct.fields()[i].dataType(), members, i));
      }
    } else {
      ColumnVectorUtils.populate(vector, row, index);
    }
    return vector;
  }
}
