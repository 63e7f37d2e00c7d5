package dev.bytemill.sql;

import dev.bytemill.failure.Failure;
import dev.bytemill.sql.option.SourceOptions;
import dev.bytemill.sql.read.TableShape;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;
import scala.Option;

/**
 * Paths that were loaded, or that a temporary view names. Spark finds a table's files, for {@code
 * inputFiles()} and {@code refreshByPath}, only if it is a {@link FileTable}.
 */
@SuppressWarnings("NullAway.Init")
final class PathTable extends FileTable implements SourceTable {
  private Map<String, String> given;
  private StructType columns;
  private @Nullable TableShape shape;

  /** Never called: see {@link #of}. */
  private PathTable() {
    super(null, null, null, null);
  }

  /**
   * FileTable's constructor has another signature under Scala 2.12, so it is not run. Every method
   * that would use its fields is overridden here.
   */
  static PathTable of(Map<String, String> options, StructType columns) {
    PathTable table = new ObjenesisStd(false).newInstance(PathTable.class);
    table.given = options;
    table.columns = columns;
    return table;
  }

  @Override
  public synchronized TableShape shape() {
    if (shape == null) {
      shape = TableShape.of(new SourceOptions(given), columns);
    }
    return shape;
  }

  @Override
  public String name() {
    return formatName() + " " + String.join(", ", shape().options.paths());
  }

  @Override
  public String formatName() {
    return "bytemill";
  }

  @Override
  public StructType schema() {
    return shape().schema();
  }

  @Override
  public StructType dataSchema() {
    return schema();
  }

  @Override
  public Option<StructType> inferSchema(scala.collection.immutable.Seq<FileStatus> files) {
    return Option.apply(schema());
  }

  @Override
  public PartitioningAwareFileIndex fileIndex() {
    return shape().options.listing().index();
  }

  @Override
  public Transform[] partitioning() {
    return new Transform[0];
  }

  @Override
  public Map<String, String> properties() {
    return Map.of();
  }

  /** Without BATCH_WRITE, a DataFrameWriter turns to {@link BytemillSource#createRelation}. */
  @Override
  public Set<TableCapability> capabilities() {
    return READING;
  }

  /** Spark asks for this to insert with its own writer, whose overwrite deletes the data first. */
  @Override
  public Class<? extends FileFormat> fallbackFileFormat() {
    throw readOnly();
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    throw readOnly();
  }

  private static Failure readOnly() {
    return Failure.usage(
        "a temporary view of the bytemill source is only for reading; insert into a table from"
            + " CREATE TABLE, or use df.write");
  }
}
