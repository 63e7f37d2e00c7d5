package dev.bytemill.sql;

import dev.bytemill.sql.option.SourceOptions;
import dev.bytemill.sql.read.QueryPlanner;
import dev.bytemill.sql.read.TableShape;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.connector.catalog.SupportsMetadataColumns;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * What all our tables share. A table is made also to be written or dropped, so it reads its
 * description only when it is asked for its {@link #shape}.
 */
interface SourceTable extends SupportsRead, SupportsMetadataColumns {
  Set<TableCapability> READING =
      Set.of(TableCapability.BATCH_READ, TableCapability.MICRO_BATCH_READ);

  TableShape shape();

  @Override
  default MetadataColumn[] metadataColumns() {
    return shape().hidden().stream()
        .map(field -> new Hidden(field.name(), field.dataType(), field.nullable()))
        .toArray(MetadataColumn[]::new);
  }

  /** A column that a query gets only by naming it. */
  record Hidden(String name, DataType dataType, boolean isNullable) implements MetadataColumn {}

  @Override
  default ScanBuilder newScanBuilder(CaseInsensitiveStringMap ofQuery) {
    TableShape shape = shape();
    SourceOptions options = shape.options.with(ofQuery.asCaseSensitiveMap());
    return new QueryPlanner(options.equals(shape.options) ? shape : shape.with(options));
  }
}
