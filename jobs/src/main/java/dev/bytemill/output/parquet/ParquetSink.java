package dev.bytemill.output.parquet;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;

/** Hands the values of one row after another to Parquet. */
final class ParquetSink implements ValueSink {
  private final Column[] columns;
  private final RecordConsumer out;
  private int index;
  private boolean inArray;

  ParquetSink(List<Column> columns, RecordConsumer out) {
    this.columns = columns.toArray(Column[]::new);
    this.out = out;
  }

  void endRow() {
    out.endMessage();
    index = 0;
  }

  private void start(boolean present) {
    if (inArray) {
      out.startGroup();
    } else if (index == 0) {
      out.startMessage();
    }
    if (present) {
      out.startField(inArray ? ParquetSchema.ELEMENT : columns[index].name(), inArray ? 0 : index);
    }
  }

  private void end(boolean present) {
    if (present) {
      out.endField(inArray ? ParquetSchema.ELEMENT : columns[index].name(), inArray ? 0 : index);
    }
    if (inArray) {
      out.endGroup();
    } else {
      index++;
    }
  }

  @Override
  public void putNull() {
    start(false);
    end(false);
  }

  @Override
  public void putLong(long value) {
    Column column = columns[index];
    start(true);
    if (column.kind() == Column.Kind.LONG || column.decimalBytes() > Integer.BYTES) {
      out.addLong(value);
    } else {
      out.addInteger((int) value);
    }
    end(true);
  }

  @Override
  public void putDecimal(long unscaled, int scale) {
    if (columns[index].decimalBytes() > Long.BYTES) {
      putDecimal(BigDecimal.valueOf(unscaled, scale));
    } else {
      putLong(unscaled);
    }
  }

  @Override
  public void putDecimal(BigDecimal value) {
    BigInteger unscaled = value.unscaledValue();
    byte[] wide =
        ByteBuffer.allocate(2 * Long.BYTES)
            .putLong(unscaled.shiftRight(Long.SIZE).longValue())
            .putLong(unscaled.longValue())
            .array();
    putBytes(wide, 0, wide.length);
  }

  @Override
  public void putFloat(float value) {
    start(true);
    out.addFloat(value);
    end(true);
  }

  @Override
  public void putDouble(double value) {
    start(true);
    out.addDouble(value);
    end(true);
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    putBytes(utf8, offset, length);
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    start(true);
    out.addBinary(Binary.fromReusedByteArray(bytes, offset, length));
    end(true);
  }

  @Override
  public void beginArray(int length) {
    start(true);
    out.startGroup();
    out.startField(ParquetSchema.LIST, 0);
    inArray = true;
  }

  @Override
  public void endArray() {
    inArray = false;
    out.endField(ParquetSchema.LIST, 0);
    out.endGroup();
    end(true);
  }
}
