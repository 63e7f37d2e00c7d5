package dev.bytemill.sql.function;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Builds a row of Spark's own values. It shares nothing with the next, so Spark may hold it. */
final class StructSink implements ValueSink {
  /** A group or a list that is being filled. */
  private static final class Open {
    final Column column;
    final @Nullable Object[] values;
    final @Nullable Open parent;
    int next;

    Open(Column column, int length, @Nullable Open parent) {
      this.column = column;
      this.values = new Object[length];
      this.parent = parent;
    }
  }

  private final Column row;
  private Open open;

  StructSink(List<Column> columns) {
    this.row = Column.group("", columns);
    this.open = new Open(row, 0, null);
  }

  void beginRow() {
    open = new Open(row, row.children().size(), null);
  }

  InternalRow endRow() {
    return new GenericInternalRow(open.values);
  }

  /** The column of the next value. */
  private Column column() {
    return open.column.children().get(open.column.kind() == Column.Kind.LIST ? 0 : open.next);
  }

  private void add(@Nullable Object value) {
    open.values[open.next++] = value;
  }

  @Override
  public void putNull() {
    add(null);
  }

  @Override
  public void putBoolean(boolean value) {
    add(value);
  }

  @Override
  public void putLong(long value) {
    Column column = column();
    switch (column.kind()) {
      case BYTE -> add((byte) value);
      case SHORT -> add((short) value);
      case INT -> add((int) value);
      case DECIMAL ->
          add(
              column.decimalBytes() <= Long.BYTES
                  ? Decimal.createUnsafe(value, column.precision(), column.scale())
                  : wide(BigInteger.valueOf(value)));
      default -> add(value);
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
      add(wide(unscaled));
    }
  }

  private Decimal wide(BigInteger unscaled) {
    Column column = column();
    return Decimal.apply(
        new BigDecimal(unscaled, column.scale()), column.precision(), column.scale());
  }

  @Override
  public void putFloat(float value) {
    add(value);
  }

  @Override
  public void putDouble(double value) {
    add(value);
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    add(UTF8String.fromBytes(Arrays.copyOfRange(utf8, offset, offset + length)));
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    add(Arrays.copyOfRange(bytes, offset, offset + length));
  }

  @Override
  public void beginArray(int length) {
    open = new Open(column(), length, open);
  }

  @Override
  public void endArray() {
    close(new GenericArrayData(open.values));
  }

  @Override
  public void beginGroup() {
    open = new Open(column(), column().children().size(), open);
  }

  @Override
  public void endGroup() {
    close(new GenericInternalRow(open.values));
  }

  private void close(Object value) {
    open = requireNonNull(open.parent);
    add(value);
  }
}
