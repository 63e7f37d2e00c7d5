package dev.bytemill.sql.file;

import dev.bytemill.failure.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.execution.datasources.PartitionPath;
import org.apache.spark.sql.execution.datasources.PartitionSpec;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The values of one key in {@code key=value} folders, with the type that Spark gives them. */
final class FolderValues {
  /** Spark parses folders below this made-up one, so it never looks at a store. */
  private static final Path ROOT = new Path("file:/folders");

  private static final String KEY = "key";

  final DataType type;
  private final Map<String, @Nullable Object> values = new HashMap<>();

  /** Parses texts as they stand in folder names, as a given type or else as what fits them all. */
  FolderValues(
      String key, Set<String> texts, @Nullable DataType given, Map<String, String> options) {
    Map<Path, FileStatus[]> folders = new HashMap<>();
    for (String text : texts) {
      Path folder = new Path(ROOT, new Path(null, null, KEY + "=" + text));
      folders.put(
          folder, new FileStatus[] {new FileStatus(1, false, 1, 1, 0, new Path(folder, "data"))});
    }
    PartitionSpec parsed = parse(key, folders, given, options);
    DataType found =
        texts.isEmpty() ? DataTypes.NullType : parsed.partitionColumns().fields()[0].dataType();
    type = given != null ? given : found.equals(DataTypes.NullType) ? DataTypes.StringType : found;
    for (PartitionPath folder : ScalaValues.toJava(parsed.productElement(1), PartitionPath.class)) {
      values.put(folder.path().getName().substring(KEY.length() + 1), folder.values().get(0, type));
    }
  }

  private static PartitionSpec parse(
      String key,
      Map<Path, FileStatus[]> folders,
      @Nullable DataType given,
      Map<String, String> options) {
    StructType types = given == null ? null : new StructType().add(KEY, given);
    try {
      return new SparkIndex(options, types, List.of(ROOT)) {
        @Override
        public scala.collection.immutable.Map<Path, FileStatus[]> leafDirToChildrenFiles() {
          return ScalaValues.toScala(folders);
        }
      }.inferPartitioning();
    } catch (RuntimeException e) {
      throw Failure.data(
          "a folder named %s=... does not fit its column; rename it, or give the column another type: %s"
              .formatted(key, Failure.reason(e)));
    }
  }

  /** A value in Spark's internal form. */
  @Nullable Object of(String text) {
    return values.get(text);
  }
}
