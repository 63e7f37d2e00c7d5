package dev.bytemill.sql;

import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** {@code spark.read.format("bytemill")}. Programs use that name; the class is internal. */
public final class BytemillSource implements TableProvider, DataSourceRegister {
  /** For Spark, which finds the source as a service. */
  public BytemillSource() {}

  @Override
  public String shortName() {
    return "bytemill";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return SparkTypes.schema(SourceOptions.parse(options).rows().columns());
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    return new FileTable(SourceOptions.parse(properties));
  }
}
