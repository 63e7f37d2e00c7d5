package dev.bytemill.sql.column;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ColumnCursor;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.store.Stores;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.jspecify.annotations.Nullable;

/** A batch of rows in Spark's vectors, one for each column. */
public final class VectorSink implements ValueSink, RowOutput.Rows {
  /** Each batch sets up its decoders anew, so it must not be small. */
  private static final int BATCH_ROWS = 65_536;

  /**
   * Wide rows fill a batch sooner: their values take about the room of the bytes that were read.
   */
  private static final int BATCH_BYTES = 2 << 20;

  /** Has every fold of a task write to one sink. */
  public record Output(VectorSink sink) implements RowOutput {
    @Override
    public Rows open(List<Column> columns, Stores stores, long heap) {
      return sink;
    }

    @Override
    public boolean inMemory() {
      return true;
    }

    @Override
    public String name() {
      return "the query";
    }

    @Override
    public String fingerprint() {
      return "vectors";
    }
  }

  /** Vectors grow as needed, and a record may have thousands of columns. */
  private static final int FIRST_CAPACITY = 16;

  /** A vector at any depth, and the bytes in which Spark holds its whole numbers or decimals. */
  private record Target(WritableColumnVector vector, int width, boolean group) {}

  public final List<WritableColumnVector> vectors = new ArrayList<>();
  private final ColumnCursor<Target> cursor;
  private final @Nullable List<VectorSink> byColumn;
  private long wanted;
  private long bytesRead;
  private int count;

  public VectorSink(List<Column> columns) {
    // A query may need no column at all, and then gives this sink no value.
    cursor = new ColumnCursor<>(columns.isEmpty() ? List.of(Column.PATH) : columns, this::target);
    vectors.subList(columns.size(), vectors.size()).clear();
    byColumn =
        columns.stream().allMatch(column -> column.children().isEmpty())
            ? columns.stream().map(column -> new VectorSink(column, cursor.take())).toList()
            : null;
  }

  private VectorSink(Column column, Target target) {
    cursor = new ColumnCursor<>(List.of(column), place -> target);
    byColumn = null;
  }

  /** Starts the next batch, which need not have more than some rows. */
  public void reset(long rows) {
    vectors.forEach(WritableColumnVector::reset);
    wanted = Math.min(rows, BATCH_ROWS);
    bytesRead = 0;
    count = 0;
  }

  public void read(long bytes) {
    bytesRead += bytes;
  }

  public int count() {
    return count;
  }

  /** More than any budget once the batch is full, which ends the fold. */
  @Override
  public long held() {
    return count >= wanted || (count > 0 && bytesRead >= BATCH_BYTES) ? Long.MAX_VALUE : 0;
  }

  @Override
  public ValueSink sink() {
    return this;
  }

  @Override
  public @Nullable List<VectorSink> columns() {
    return byColumn;
  }

  @Override
  public void endRow() {
    count++;
  }

  @Override
  public void endRows(int rows) {
    count += rows;
  }

  @Override
  public RowOutput.Written finish() {
    return RowOutput.Written.NONE;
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
