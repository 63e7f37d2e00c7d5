package dev.bytemill.sql.column;

import dev.bytemill.format.table.Column;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Spark SQL's types for columns. */
public final class SparkTypes {
  private SparkTypes() {}

  public static StructType schema(List<Column> columns) {
    return DataTypes.createStructType(
        columns.stream()
            .map(column -> DataTypes.createStructField(column.name(), of(column), true))
            .toList());
  }

  public static DataType of(Column column) {
    return switch (column.kind()) {
      case LIST -> DataTypes.createArrayType(of(column.children().get(0)));
      case GROUP -> schema(column.children());
      case BOOLEAN -> DataTypes.BooleanType;
      case BYTE -> DataTypes.ByteType;
      case SHORT -> DataTypes.ShortType;
      case INT -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case DECIMAL -> DataTypes.createDecimalType(column.precision(), column.scale());
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case TEXT -> DataTypes.StringType;
      case BINARY -> DataTypes.BinaryType;
    };
  }
}
