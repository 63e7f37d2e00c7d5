package dev.bytemill.sql;

import dev.bytemill.sql.file.ScalaValues;
import dev.bytemill.sql.option.SourceOptions;
import dev.bytemill.sql.read.TableShape;
import dev.bytemill.sql.write.RecordSaver;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.sources.SchemaRelationProvider;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * {@code format("bytemill")}, for reading and writing. Programs use that name; the class is
 * internal.
 */
public final class BytemillSource
    implements TableProvider,
        DataSourceRegister,
        CreatableRelationProvider,
        RelationProvider,
        SchemaRelationProvider {
  /** For Spark, which finds the source as a service. */
  public BytemillSource() {}

  @Override
  public String shortName() {
    return "bytemill";
  }

  /** A schema may declare the columns of folders, and a stored one outlives its description. */
  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  /** Spark asks for the table next, which gives the warnings. */
  private static TableShape inferred(Map<String, String> options) {
    return new TableShape(new SourceOptions(options), null, warning -> {});
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return inferred(options.asCaseSensitiveMap()).schema();
  }

  @Override
  public Transform[] inferPartitioning(CaseInsensitiveStringMap options) {
    return !SourceOptions.areStored(options)
        ? new Transform[0]
        : inferred(options.asCaseSensitiveMap()).partitionColumns().stream()
            .map(name -> Expressions.identity("`" + name.replace("`", "``") + "`"))
            .toArray(Transform[]::new);
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    return SourceOptions.areStored(properties)
        ? new StoredTable(properties, schema, partitioning)
        : PathTable.of(properties, schema);
  }

  @Override
  public BaseRelation createRelation(
      SQLContext sql, scala.collection.immutable.Map<String, String> parameters) {
    Map<String, String> options = ScalaValues.toJavaMap(parameters);
    return new StoredRelation(sql, options, inferred(options));
  }

  @Override
  public BaseRelation createRelation(
      SQLContext sql,
      scala.collection.immutable.Map<String, String> parameters,
      StructType schema) {
    Map<String, String> options = ScalaValues.toJavaMap(parameters);
    return new StoredRelation(sql, options, TableShape.of(new SourceOptions(options), schema));
  }

  /** Writing uses the older interface, since only that has all four save modes. */
  @Override
  public BaseRelation createRelation(
      SQLContext sql,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> data) {
    RecordSaver.save(data, mode, ScalaValues.toJavaMap(parameters));
    return new BaseRelation() {
      @Override
      public SQLContext sqlContext() {
        return sql;
      }

      @Override
      public StructType schema() {
        return data.schema();
      }
    };
  }
}
