package dev.bytemill.output.parquet;

import dev.bytemill.format.table.Column;
import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Parquet's types for columns, chosen as Spark chooses them. */
final class ParquetSchema {

  private ParquetSchema() {}

  static MessageType of(List<Column> columns) {
    return new MessageType("record", fields(columns));
  }

  private static List<Type> fields(List<Column> columns) {
    return columns.stream().map(column -> value(column, column.name())).toList();
  }

  private static Type value(Column column, String name) {
    return switch (column.kind()) {
      case LIST ->
          Types.optionalGroup()
              .as(LogicalTypeAnnotation.listType())
              .addField(
                  Types.repeatedGroup()
                      .addField(value(column.children().get(0), "element"))
                      .named("list"))
              .named(name);
      case GROUP ->
          Types.optionalGroup()
              .addFields(fields(column.children()).toArray(Type[]::new))
              .named(name);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
      case BYTE ->
          Types.optional(PrimitiveTypeName.INT32)
              .as(LogicalTypeAnnotation.intType(Byte.SIZE, true))
              .named(name);
      case SHORT ->
          Types.optional(PrimitiveTypeName.INT32)
              .as(LogicalTypeAnnotation.intType(Short.SIZE, true))
              .named(name);
      case INT -> Types.optional(PrimitiveTypeName.INT32).named(name);
      case LONG -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case FLOAT -> Types.optional(PrimitiveTypeName.FLOAT).named(name);
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
      case BINARY -> Types.optional(PrimitiveTypeName.BINARY).named(name);
      case DECIMAL ->
          (column.decimalBytes() > Long.BYTES
                  ? Types.optional(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
                      .length(column.decimalBytes())
                  : Types.optional(
                      column.decimalBytes() > Integer.BYTES
                          ? PrimitiveTypeName.INT64
                          : PrimitiveTypeName.INT32))
              .as(LogicalTypeAnnotation.decimalType(column.scale(), column.precision()))
              .named(name);
    };
  }
}
