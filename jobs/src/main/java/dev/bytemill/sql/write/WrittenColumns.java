package dev.bytemill.sql.write;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.FlatRow;
import dev.bytemill.format.layout.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A DataFrame as tasks write it. A partition column is a part of the record only if the layout has
 * a field of its name.
 *
 * @param rows the values of a record, and then the text of each partition column. In a task, the
 *     rows of a folder are neighbours, in the order that they had.
 * @param names those of the record's values
 * @param keys those of the partition columns, spelled as the caller did
 */
record WrittenColumns(Dataset<Row> rows, List<String> names, List<String> keys) {
  static WrittenColumns of(Dataset<Row> data, List<String> partitionBy, Layout layout) {
    StructField[] fields = data.schema().fields();
    List<Integer> partitions = partitionBy.stream().map(name -> find(name, data)).toList();
    if (partitions.stream().distinct().count() < partitions.size()) {
      throw Failure.usage(
          "partitionBy " + partitionBy + ": a column is given twice; leave one out");
    }
    FlatRow record = new FlatRow(layout);
    for (String key : partitionBy) {
      if (key.matches("(?i)path|record|offset|_metadata") && record.indexOf(key) < 0) {
        throw Failure.usage(
            "partitionBy: "
                + key
                + " is the name of a hidden column, so it could not be read back; rename it");
      }
    }
    List<String> names = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      if (!partitions.contains(i) || record.indexOf(fields[i].name()) >= 0) {
        DataType type = written(fields[i].name(), fields[i].dataType());
        Column column = functions.col("c" + i);
        names.add(fields[i].name());
        columns.add(type.equals(fields[i].dataType()) ? column : column.cast(type));
      }
    }
    List<Column> order = new ArrayList<>();
    for (int i : partitions) {
      columns.add(functions.col("c" + i).cast(DataTypes.StringType).as("key" + i));
      order.add(functions.col("key" + i));
    }
    if (!partitions.isEmpty()) {
      // Spark's sort is not stable, and its optimizer would drop a sort that the caller asked for.
      columns.add(functions.monotonically_increasing_id().as("position"));
      order.add(functions.col("position"));
    }
    // Columns go by position, since a name may hold any character or be there twice.
    Dataset<Row> rows =
        data.toDF(IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new))
            .select(columns.toArray(Column[]::new));
    return new WrittenColumns(
        order.isEmpty() ? rows : rows.sortWithinPartitions(order.toArray(Column[]::new)),
        names,
        partitionBy);
  }

  /** The keys as the names of folders spell them. */
  List<String> escapedKeys() {
    return keys.stream().map(ExternalCatalogUtils::escapePathName).toList();
  }

  private static int find(String name, Dataset<Row> data) {
    StructField[] fields = data.schema().fields();
    boolean exact = data.sparkSession().sessionState().conf().caseSensitiveAnalysis();
    int[] found =
        IntStream.range(0, fields.length)
            .filter(
                i ->
                    exact ? fields[i].name().equals(name) : fields[i].name().equalsIgnoreCase(name))
            .toArray();
    if (found.length != 1) {
      throw Failure.usage(
          "partitionBy: %s columns are called %s; name one of %s"
              .formatted(found.length, name, List.of(data.columns())));
    }
    DataType type = fields[found[0]].dataType();
    if (type instanceof StructType || type instanceof ArrayType || type instanceof MapType) {
      throw Failure.usage(
          "partitionBy: column %s is of type %s; name a column of single values"
              .formatted(name, type.simpleString()));
    }
    return found[0];
  }

  /**
   * The type with a string in place of each that only Spark can turn into text, such as a time. The
   * encoder gives the others the same text itself, but it refuses bytes that are not UTF-8, and
   * never gives a decimal an exponent.
   */
  private static DataType written(String name, DataType type) {
    if (type instanceof StructType struct) {
      List<StructField> fields = new ArrayList<>();
      for (StructField field : struct.fields()) {
        fields.add(
            new StructField(
                field.name(),
                written(name + "." + field.name(), field.dataType()),
                field.nullable(),
                field.metadata()));
      }
      return new StructType(fields.toArray(StructField[]::new));
    } else if (type instanceof ArrayType array) {
      return DataTypes.createArrayType(written(name, array.elementType()), array.containsNull());
    } else if (type instanceof MapType) {
      throw Failure.usage(
          "column " + name + ": no field holds a map; make it a struct or a string");
    }
    return type instanceof NumericType
            || type instanceof StringType
            || type instanceof BinaryType
            || type instanceof BooleanType
        ? type
        : DataTypes.StringType;
  }
}
