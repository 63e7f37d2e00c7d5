package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.io.store.Stores;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Rows that reach the driver with their types: each call of a {@link ValueSink} becomes a tag and
 * its arguments. Checkpoints hold these bytes, so they are a stored format.
 */
public enum PackedRows implements RowOutput {
  OUTPUT;

  /** Their order is stored. */
  private enum Tag {
    NULL,
    FALSE,
    TRUE,
    LONG,
    DECIMAL,
    FLOAT,
    DOUBLE,
    TEXT,
    BYTES,
    ARRAY,
    END_ARRAY,
    GROUP,
    END_GROUP,
    END_ROW
  }

  @Override
  public Rows open(List<Column> columns, Stores stores, long heap) {
    return new Packer();
  }

  @Override
  public boolean inMemory() {
    return true;
  }

  @Override
  public String fingerprint() {
    return "values";
  }

  /** Makes the same calls on a sink that were made when the rows were packed. */
  public static void unpack(byte[] rows, ValueSink out, Runnable endRow) {
    Tag[] tags = Tag.values();
    ByteBuffer in = ByteBuffer.wrap(rows).order(ByteOrder.LITTLE_ENDIAN);
    while (in.hasRemaining()) {
      Tag tag = tags[in.get()];
      switch (tag) {
        case NULL -> out.putNull();
        case FALSE, TRUE -> out.putBoolean(tag == Tag.TRUE);
        case LONG -> out.putLong(in.getLong());
        case DECIMAL -> out.putDecimal(new BigDecimal(new BigInteger(bytes(in)), in.getInt()));
        case FLOAT -> out.putFloat(in.getFloat());
        case DOUBLE -> out.putDouble(in.getDouble());
        case TEXT -> out.putText(new String(bytes(in), UTF_8));
        case BYTES -> out.put(bytes(in));
        case ARRAY -> out.beginArray(in.getInt());
        case END_ARRAY -> out.endArray();
        case GROUP -> out.beginGroup();
        case END_GROUP -> out.endGroup();
        case END_ROW -> endRow.run();
      }
    }
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  private static final class Packer implements Rows, ValueSink {
    private final ByteBuilder out = new ByteBuilder();
    private int rowStart;

    @SuppressWarnings("EnumOrdinal")
    private void add(Tag tag, long value, int size) {
      out.add(tag.ordinal());
      if (size > 0) {
        out.addLittleEndian(value, size);
      }
    }

    private void add(Tag tag, byte[] bytes, int offset, int length) {
      add(tag, length, Integer.BYTES);
      out.add(bytes, offset, length);
    }

    @Override
    public void putNull() {
      add(Tag.NULL, 0, 0);
    }

    @Override
    public void putBoolean(boolean value) {
      add(value ? Tag.TRUE : Tag.FALSE, 0, 0);
    }

    @Override
    public void putLong(long value) {
      add(Tag.LONG, value, Long.BYTES);
    }

    @Override
    public void putDecimal(BigDecimal value) {
      byte[] unscaled = value.unscaledValue().toByteArray();
      add(Tag.DECIMAL, unscaled, 0, unscaled.length);
      out.addLittleEndian(value.scale(), Integer.BYTES);
    }

    @Override
    public void putFloat(float value) {
      add(Tag.FLOAT, Float.floatToRawIntBits(value), Float.BYTES);
    }

    @Override
    public void putDouble(double value) {
      add(Tag.DOUBLE, Double.doubleToRawLongBits(value), Double.BYTES);
    }

    @Override
    public void putText(byte[] utf8, int offset, int length) {
      add(Tag.TEXT, utf8, offset, length);
    }

    @Override
    public void putBytes(byte[] bytes, int offset, int length) {
      add(Tag.BYTES, bytes, offset, length);
    }

    @Override
    public void beginArray(int length) {
      add(Tag.ARRAY, length, Integer.BYTES);
    }

    @Override
    public void endArray() {
      add(Tag.END_ARRAY, 0, 0);
    }

    @Override
    public void beginGroup() {
      add(Tag.GROUP, 0, 0);
    }

    @Override
    public void endGroup() {
      add(Tag.END_GROUP, 0, 0);
    }

    @Override
    public ValueSink sink() {
      return this;
    }

    @Override
    public void endRow() {
      add(Tag.END_ROW, 0, 0);
      rowStart = out.size();
    }

    @Override
    public boolean dropRow() {
      out.truncate(rowStart);
      return true;
    }

    @Override
    public long held() {
      return out.size();
    }

    @Override
    public Written finish() {
      return new Written(List.of(out.toArray()), List.of(), 0);
    }
  }
}
