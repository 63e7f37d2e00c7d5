package dev.bytemill.sql.read;

import static java.util.Objects.requireNonNullElse;

import dev.bytemill.sql.file.ScalaValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.execution.datasources.DataSourceStrategy$;
import org.apache.spark.sql.execution.datasources.v2.FileScanBuilder;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Learns from Spark which columns, files and rows a query needs. It extends Spark's builder because
 * Spark 3.5 offers whole expressions as filters only to that class.
 */
public final class QueryPlanner extends FileScanBuilder implements SupportsPushDownLimit {
  private final TableShape shape;
  private final List<FileCondition> conditions = new ArrayList<>();
  private final List<Bounds> bounds = new ArrayList<>();
  private final List<String> pushed = new ArrayList<>();
  private @Nullable List<String> required;
  private long limit = Long.MAX_VALUE;

  public QueryPlanner(TableShape shape) {
    super(SparkSession.active(), shape.options.listing().index(), shape.schema());
    this.shape = shape;
  }

  @Override
  public void pruneColumns(StructType columns) {
    required = List.of(columns.fieldNames());
  }

  @Override
  public scala.collection.immutable.Seq<Expression> pushFilters(
      scala.collection.immutable.Seq<Expression> filters) {
    return pushAll(filters);
  }

  /** The same, as Spark calls it under Scala 2.12. */
  public scala.collection.Seq<Expression> pushFilters(scala.collection.Seq<Expression> filters) {
    return pushAll(filters);
  }

  private scala.collection.immutable.List<Expression> pushAll(
      scala.collection.Iterable<Expression> filters) {
    return ScalaValues.toScala(
        ScalaValues.toJava(filters).stream().filter(filter -> !push(filter)).toList());
  }

  /** Takes what it can of a filter, and says whether every row that is left passes it. */
  private boolean push(Expression filter) {
    FileCondition condition = FileCondition.of(filter, shape);
    Option<Filter> simple = DataSourceStrategy$.MODULE$.translateFilter(filter, false);
    if (condition != null) {
      conditions.add(condition);
      pushed.add(simple.isDefined() ? simple.get().toString() : filter.sql());
      return true;
    }
    Bounds range = simple.isDefined() ? Bounds.of(simple.get()) : null;
    if (range == null || !shape.isPosition(range.column()) || !shape.rows.hasFixedPositions()) {
      return false;
    }
    bounds.add(range);
    pushed.add(simple.get().toString());
    // An unpacked file has no known size, and so cannot be narrowed.
    return range.exact()
        && shape.rows.isRegular()
        && !shape.options.query.input().decompress()
        && !shape.options.query.input().unpack();
  }

  /** Spark offers a limit only when it has no filter left to apply. */
  @Override
  public boolean pushLimit(int count) {
    limit = count;
    return true;
  }

  /**
   * Some versions of Spark tell a stream nothing of its columns, and expect those of the schema and
   * perhaps all the hidden ones, in that order. Columns after those that it expects do no harm.
   */
  @Override
  public Scan build() {
    Map<String, StructField> all = new LinkedHashMap<>();
    Stream.concat(Stream.of(shape.schema().fields()), shape.hidden().stream())
        .forEach(field -> all.put(field.name(), field));
    Set<String> names = new LinkedHashSet<>(requireNonNullElse(required, all.keySet()));
    List<StructField> fields = names.stream().map(all::get).toList();
    return new FileScan(
        new ScanRequest(shape, DataTypes.createStructType(fields), conditions, bounds, limit),
        pushed);
  }
}
