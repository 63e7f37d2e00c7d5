package dev.bytemill.sql.file;

import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/** The column {@code _metadata}, with the fields and values of Spark's own file sources. */
public final class FileMetadata {
  public static final StructField COLUMN =
      DataTypes.createStructField(
          "_metadata",
          new StructType()
              .add("file_path", DataTypes.StringType, false)
              .add("file_name", DataTypes.StringType, false)
              .add("file_size", DataTypes.LongType, false)
              .add("file_block_start", DataTypes.LongType, false)
              .add("file_block_length", DataTypes.LongType, false)
              .add("file_modification_time", DataTypes.TimestampType, false),
          false);

  /** The places of the two fields that differ between the splits of a file. */
  public static final int BLOCK_START = 3;

  public static final int BLOCK_LENGTH = 4;

  private FileMetadata() {}

  /** The value for all of a file, in Spark's internal form. */
  public static InternalRow of(ListedFile file) {
    URI uri = new Path(file.hadoopPath().toString()).toUri();
    String path = uri.getRawPath();
    long size = file.entry().size();
    return new GenericInternalRow(
        new Object[] {
          UTF8String.fromString(uri.toString()),
          UTF8String.fromString(path.substring(path.lastIndexOf('/') + 1)),
          size,
          0L,
          size,
          file.modifiedMillis() * 1000
        });
  }
}
