package dev.bytemill.sql.file;

import dev.bytemill.io.store.FileEntry;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.NoopCache$;
import org.apache.spark.sql.execution.datasources.PartitionSpec;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Spark's index of files, without its listing, which drops hidden names and cannot open some
 * others. Through it we use Spark's own rules for file options and for the values in folder names.
 */
public class SparkIndex extends PartitioningAwareFileIndex implements RootPaths {
  private final List<Path> roots;

  SparkIndex(Map<String, String> options, @Nullable StructType types, List<Path> roots) {
    super(
        SparkSession.active(),
        ScalaValues.toScala(options),
        Option.apply(types),
        NoopCache$.MODULE$);
    this.roots = roots;
  }

  /** Whether a file passes pathGlobFilter, modifiedAfter and modifiedBefore. */
  boolean accepts(ListedFile file) {
    FileEntry entry = file.entry();
    return matchPathPattern(
        new FileStatus(entry.size(), false, 1, 1, file.modifiedMillis(), file.hadoopPath()));
  }

  @Override
  public scala.collection.immutable.Seq<Path> rootPaths() {
    return ScalaValues.toScala(roots);
  }

  /** Nothing is kept, since each query lists anew. */
  @Override
  public void refresh() {}

  @Override
  public PartitionSpec partitionSpec() {
    return PartitionSpec.emptySpec();
  }

  @Override
  public scala.collection.mutable.LinkedHashMap<Path, FileStatus> leafFiles() {
    return new scala.collection.mutable.LinkedHashMap<>();
  }

  @Override
  public scala.collection.immutable.Map<Path, FileStatus[]> leafDirToChildrenFiles() {
    return ScalaValues.toScala(Map.of());
  }
}
