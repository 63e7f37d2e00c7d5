package dev.bytemill.sql;

import dev.bytemill.failure.Failure;
import dev.bytemill.sql.read.TableShape;
import dev.bytemill.sql.write.RecordSaver;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.InsertableRelation;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.StructType;

/**
 * A table in the catalog of Spark 3.5, which reads those only through its older interface. Each
 * scan is a query of the table's path.
 */
final class StoredRelation extends BaseRelation
    implements PrunedFilteredScan, InsertableRelation, FileRelation {
  private final SQLContext sql;
  private final Map<String, String> given;
  private final TableShape shape;

  StoredRelation(SQLContext sql, Map<String, String> given, TableShape shape) {
    if (sql.sparkSession().conf().get("spark.sql.sources.useV1SourceList").contains("bytemill")) {
      throw Failure.usage("take bytemill out of spark.sql.sources.useV1SourceList");
    }
    this.sql = sql;
    this.given = given;
    this.shape = shape;
  }

  @Override
  public SQLContext sqlContext() {
    return sql;
  }

  @Override
  public StructType schema() {
    return shape.schema();
  }

  @Override
  public String[] inputFiles() {
    return shape.options.listing().index().inputFiles();
  }

  /** The rows are in Spark's internal form, whatever the type of {@link #buildScan} says. */
  @Override
  public boolean needConversion() {
    return false;
  }

  @Override
  @SuppressWarnings("unchecked")
  public RDD<Row> buildScan(String[] columns, Filter[] filters) {
    Dataset<Row> rows =
        sql.sparkSession().read().format("bytemill").schema(schema()).options(given).load();
    for (Filter filter : filters) {
      rows = rows.where(atLeast(filter));
    }
    Column[] wanted =
        Stream.of(columns)
            .map(name -> functions.col("`" + name.replace("`", "``") + "`"))
            .toArray(Column[]::new);
    return (RDD<Row>) (RDD<?>) rows.select(wanted).queryExecution().toRdd();
  }

  /** A condition that every row of a filter meets. Spark applies the filter itself afterwards. */
  private static Column atLeast(Filter filter) {
    if (filter instanceof EqualTo f) {
      return functions.col(f.attribute()).equalTo(f.value());
    } else if (filter instanceof GreaterThan f) {
      return functions.col(f.attribute()).gt(f.value());
    } else if (filter instanceof GreaterThanOrEqual f) {
      return functions.col(f.attribute()).geq(f.value());
    } else if (filter instanceof LessThan f) {
      return functions.col(f.attribute()).lt(f.value());
    } else if (filter instanceof LessThanOrEqual f) {
      return functions.col(f.attribute()).leq(f.value());
    } else if (filter instanceof In f) {
      return functions.col(f.attribute()).isin(f.values());
    } else if (filter instanceof And f) {
      return atLeast(f.left()).and(atLeast(f.right()));
    } else if (filter instanceof Or f) {
      return atLeast(f.left()).or(atLeast(f.right()));
    }
    return functions.lit(true);
  }

  @Override
  public void insert(Dataset<Row> data, boolean overwrite) {
    RecordSaver.save(
        data,
        overwrite ? SaveMode.Overwrite : SaveMode.Append,
        shape.options.forWriting(shape.partitionColumns()));
  }
}
