package dev.bytemill.sql.function;

import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.sql.column.SparkTypes;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The function for one set of options. Spark evaluates equal calls of a row only once. */
final class BoundDecode implements ScalarFunction<InternalRow> {
  private static final long serialVersionUID = 1L;

  private final Decoding decoding;
  private final StructType type;

  /** Each task has its own copy of the function, and so its own decoder. */
  private transient @Nullable ValueDecoder decoder;

  BoundDecode(Decoding decoding) {
    this.decoding = decoding;
    this.type = SparkTypes.schema(decoding.columns());
  }

  @Override
  public String name() {
    return DecodeFunction.NAME;
  }

  @Override
  public DataType[] inputTypes() {
    return new DataType[] {
      DataTypes.BinaryType, DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType)
    };
  }

  @Override
  public DataType resultType() {
    return type;
  }

  /** On the driver, queries that share a plan may evaluate it at the same time. */
  @Override
  public synchronized @Nullable InternalRow produceResult(InternalRow arguments) {
    if (decoder == null) {
      decoder = new ValueDecoder(decoding);
    }
    return arguments.isNullAt(0) ? null : decoder.decode(arguments.getBinary(0));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BoundDecode that && decoding.equals(that.decoding);
  }

  @Override
  public int hashCode() {
    return decoding.layout().length();
  }

  @Override
  public String toString() {
    return name();
  }
}
