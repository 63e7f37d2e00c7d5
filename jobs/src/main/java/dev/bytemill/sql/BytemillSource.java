package dev.bytemill.sql;

import dev.bytemill.sql.column.SparkTypes;
import dev.bytemill.sql.option.SourceOptions;
import dev.bytemill.sql.write.RecordSaver;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Tuple2;

/**
 * {@code format("bytemill")}, for reading and writing. Programs use that name; the class is
 * internal.
 */
public final class BytemillSource
    implements TableProvider, DataSourceRegister, CreatableRelationProvider {
  /** For Spark, which finds the source as a service. */
  public BytemillSource() {}

  @Override
  public String shortName() {
    return "bytemill";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    // Spark asks for the table next, which gives the warnings.
    return SparkTypes.schema(new SourceOptions(options).rows(warning -> {}).columns());
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    return new FileTable(new SourceOptions(properties));
  }

  /** Writing uses the older interface, since only that has all four save modes. */
  @Override
  public BaseRelation createRelation(
      SQLContext sql,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> data) {
    Map<String, String> options = new HashMap<>();
    scala.collection.Iterable<Tuple2<String, String>> all = parameters;
    for (scala.collection.Iterator<Tuple2<String, String>> each = all.iterator();
        each.hasNext(); ) {
      Tuple2<String, String> option = each.next();
      options.put(option._1(), option._2());
    }
    RecordSaver.save(data, mode, options);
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
