package dev.bytemill.sql;

import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.sql.column.SparkTypes;
import dev.bytemill.sql.option.SourceOptions;
import dev.bytemill.sql.read.FileScanBuilder;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Files as a table. They are listed anew for each query. */
final class FileTable implements SupportsRead, SupportsMetadataColumns {
  private final SourceOptions options;
  private final RowSource<?> rows;

  FileTable(SourceOptions options) {
    this.options = options;
    this.rows = options.rows(SourceOptions::warn);
  }

  @Override
  public String name() {
    return "bytemill " + String.join(", ", options.paths());
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 needs it.
  public StructType schema() {
    return SparkTypes.schema(rows.columns());
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public MetadataColumn[] metadataColumns() {
    return rows.positions().stream()
        .filter(column -> !rows.columns().contains(column))
        .map(column -> new Hidden(column.name(), SparkTypes.of(column)))
        .toArray(MetadataColumn[]::new);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap ignored) {
    return new FileScanBuilder(options, rows);
  }

  /** A column that a query gets only by naming it. */
  private record Hidden(String name, DataType dataType) implements MetadataColumn {}
}
