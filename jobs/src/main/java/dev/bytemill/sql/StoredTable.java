package dev.bytemill.sql;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.sql.option.Query;
import dev.bytemill.sql.option.SourceOptions;
import dev.bytemill.sql.read.TableShape;
import dev.bytemill.sql.write.RecordSaver;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.SupportsTruncate;
import org.apache.spark.sql.connector.write.V1Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table in the catalog of Spark 4. Its fields are those that its description has now. One whose
 * description cannot be read can still be altered and dropped.
 */
final class StoredTable implements SourceTable, SupportsWrite {
  private final Map<String, String> given;
  private final StructType stored;
  private final Transform[] partitioning;
  private final List<String> partitionColumns = new ArrayList<>();
  private final Attempt<TableShape> shape;

  StoredTable(Map<String, String> properties, StructType stored, Transform[] partitioning) {
    this.given = properties;
    this.stored = stored;
    this.partitioning = partitioning.clone();
    for (Transform transform : partitioning) {
      if (!transform.name().equals("identity")) {
        throw Failure.usage(
            "the bytemill source cannot lay out a table by "
                + transform.describe()
                + "; partition it by plain columns");
      }
      partitionColumns.add(transform.references()[0].fieldNames()[0]);
    }
    List<StructField> declared = partitionColumns.stream().map(stored::apply).toList();
    shape =
        Attempt.of(
            () ->
                new TableShape(
                    new SourceOptions(properties),
                    declared.isEmpty() ? null : declared,
                    SourceOptions::warn));
    if (!stored.isEmpty()
        && !List.of(stored.fieldNames()).contains("content")
        && hasNoDescription(properties)) {
      throw Failure.usage(
          "this table has columns but no layout; saveAsTable drops the writer's options, so use"
              + " CREATE TABLE with OPTIONS, and insertInto");
    }
  }

  @Override
  public TableShape shape() {
    return shape.get();
  }

  private static boolean hasNoDescription(Map<String, String> properties) {
    return properties.keySet().stream()
        .noneMatch(key -> Query.knows(key.replaceFirst("^option\\.", "")));
  }

  private boolean isBroken() {
    try {
      shape.get();
      return false;
    } catch (Failure e) {
      SourceOptions.warn("this table cannot be queried: " + e.getMessage());
      return true;
    }
  }

  @Override
  public String name() {
    return "bytemill " + given.getOrDefault("path", "table");
  }

  @Override
  @SuppressWarnings("deprecation") // Its successor is derived from it.
  public StructType schema() {
    return isBroken() ? stored : shape().schema();
  }

  @Override
  public MetadataColumn[] metadataColumns() {
    return isBroken() ? new MetadataColumn[0] : SourceTable.super.metadataColumns();
  }

  @Override
  public Transform[] partitioning() {
    return partitioning.clone();
  }

  @Override
  public Map<String, String> properties() {
    return given;
  }

  @Override
  public Set<TableCapability> capabilities() {
    Set<TableCapability> all = EnumSet.of(TableCapability.V1_BATCH_WRITE, TableCapability.TRUNCATE);
    all.addAll(READING);
    return all;
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    SourceOptions options = shape().options.with(info.options().asCaseSensitiveMap());
    return new Writing(
        options,
        partitionColumns.isEmpty() ? shape().partitionColumns() : partitionColumns,
        SaveMode.Append);
  }

  private record Writing(SourceOptions options, List<String> partitionColumns, SaveMode mode)
      implements SupportsTruncate {
    @Override
    public WriteBuilder truncate() {
      return new Writing(options, partitionColumns, SaveMode.Overwrite);
    }

    @Override
    public V1Write build() {
      Map<String, String> given = options.forWriting(partitionColumns);
      // Spark asks for truncation only when all partitions are to go.
      given.put("partitionOverwriteMode", "static");
      return () -> (data, ignored) -> RecordSaver.save(data, mode, given);
    }
  }

  /** The catalog makes a table anew for each query, and Spark's cache must know it again. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredTable table
        && given.equals(table.given)
        && stored.equals(table.stored);
  }

  @Override
  public int hashCode() {
    return given.hashCode();
  }
}
