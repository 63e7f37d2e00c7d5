package dev.bytemill.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import java.math.BigDecimal;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;

/** Appends the values of one column to one of Spark's vectors. */
final class VectorSink implements ValueSink {
  /** Vectors grow as needed, and a record may have thousands of columns. */
  private static final int FIRST_CAPACITY = 16;

  final WritableColumnVector vector;
  private final WritableColumnVector values;

  /** The bytes in which Spark holds a whole number or a decimal of this column. */
  private final int width;

  VectorSink(Column column) {
    this.vector = new OnHeapColumnVector(FIRST_CAPACITY, SparkTypes.of(column));
    this.values = column.elements() == Column.SINGLE ? vector : vector.arrayData();
    this.width =
        switch (column.kind()) {
          case BYTE -> Byte.BYTES;
          case SHORT -> Short.BYTES;
          case INT -> Integer.BYTES;
          case DECIMAL -> column.decimalBytes();
          default -> Long.BYTES;
        };
  }

  void repeat(String text, int times) {
    byte[] utf8 = text.getBytes(UTF_8);
    for (int i = 0; i < times; i++) {
      putText(utf8, 0, utf8.length);
    }
  }

  @Override
  public void putNull() {
    values.appendNull();
  }

  @Override
  public void putLong(long value) {
    switch (width) {
      case Byte.BYTES -> values.appendByte((byte) value);
      case Short.BYTES -> values.appendShort((short) value);
      case Integer.BYTES -> values.appendInt((int) value);
      default -> values.appendLong(value);
    }
  }

  @Override
  public void putDecimal(long unscaled, int scale) {
    if (width > Long.BYTES) {
      putDecimal(BigDecimal.valueOf(unscaled, scale));
    } else {
      putLong(unscaled);
    }
  }

  @Override
  public void putDecimal(BigDecimal value) {
    byte[] unscaled = value.unscaledValue().toByteArray();
    putBytes(unscaled, 0, unscaled.length);
  }

  @Override
  public void putFloat(float value) {
    values.appendFloat(value);
  }

  @Override
  public void putDouble(double value) {
    values.appendDouble(value);
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    putBytes(utf8, offset, length);
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    values.appendByteArray(bytes, offset, length);
  }

  @Override
  public void beginArray(int length) {
    vector.appendArray(length);
  }

  @Override
  public void endArray() {}
}
