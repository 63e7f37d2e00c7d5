package dev.bytemill.sql;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ColumnCursor;
import dev.bytemill.format.table.ValueSink;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;

/** Appends the values of rows to Spark's vectors, one for each column. */
final class VectorSink implements ValueSink {
  /** Vectors grow as needed, and a record may have thousands of columns. */
  private static final int FIRST_CAPACITY = 16;

  /** A vector at any depth, and the bytes in which Spark holds its whole numbers or decimals. */
  private record Target(WritableColumnVector vector, int width, boolean group) {}

  final List<WritableColumnVector> vectors = new ArrayList<>();
  private final ColumnCursor<Target> cursor;
  private final List<Column> columns;

  VectorSink(List<Column> columns) {
    this.columns = columns;
    // A query may need no column at all, and then gives this sink no value.
    cursor = new ColumnCursor<>(columns.isEmpty() ? List.of(Column.PATH) : columns, this::target);
    vectors.subList(columns.size(), vectors.size()).clear();
  }

  private VectorSink(Column column, Target target) {
    columns = List.of(column);
    cursor = new ColumnCursor<>(columns, place -> target);
  }

  /** A sink for each of the columns, none of which may be a list or a group. */
  List<VectorSink> byColumn() {
    return columns.stream().map(column -> new VectorSink(column, cursor.take())).toList();
  }

  private Target target(ColumnCursor.Place<Target> place) {
    Column column = place.column;
    if (place.parent == null) {
      vectors.add(new OnHeapColumnVector(FIRST_CAPACITY, SparkTypes.of(column)));
    }
    int width =
        switch (column.kind()) {
          case BYTE -> Byte.BYTES;
          case SHORT -> Short.BYTES;
          case INT -> Integer.BYTES;
          case DECIMAL -> column.decimalBytes();
          default -> Long.BYTES;
        };
    return new Target(
        place.parent == null
            ? vectors.get(place.index)
            : place.parent.state().vector.getChild(place.index),
        width,
        column.kind() == Column.Kind.GROUP);
  }

  @Override
  public void putNull() {
    Target target = cursor.take();
    if (target.group) {
      target.vector.appendStruct(true);
    } else {
      target.vector.appendNull();
    }
  }

  @Override
  public void putBoolean(boolean value) {
    cursor.take().vector.appendBoolean(value);
  }

  @Override
  public void putLong(long value) {
    Target target = cursor.take();
    switch (target.width) {
      case Byte.BYTES -> target.vector.appendByte((byte) value);
      case Short.BYTES -> target.vector.appendShort((short) value);
      case Integer.BYTES -> target.vector.appendInt((int) value);
      case Long.BYTES -> target.vector.appendLong(value);
      default ->
          target.vector.appendByteArray(
              ByteBuffer.allocate(Long.BYTES).putLong(value).array(), 0, Long.BYTES);
    }
  }

  @Override
  public void putDecimal(long unscaled, int scale) {
    putLong(unscaled);
  }

  @Override
  public void putDecimal(BigDecimal value) {
    BigInteger unscaled = value.unscaledValue();
    if (unscaled.bitLength() < Long.SIZE) {
      putLong(unscaled.longValue());
    } else {
      byte[] bytes = unscaled.toByteArray();
      putBytes(bytes, 0, bytes.length);
    }
  }

  @Override
  public void putFloat(float value) {
    cursor.take().vector.appendFloat(value);
  }

  @Override
  public void putDouble(double value) {
    cursor.take().vector.appendDouble(value);
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    putBytes(utf8, offset, length);
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    cursor.take().vector.appendByteArray(bytes, offset, length);
  }

  @Override
  public void beginArray(int length) {
    cursor.enter().vector.appendArray(length);
  }

  @Override
  public void endArray() {
    cursor.leave();
  }

  @Override
  public void beginGroup() {
    cursor.enter().vector.appendStruct(false);
  }

  @Override
  public void endGroup() {
    cursor.leave();
  }
}
