package dev.bytemill.output.parquet;

import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.format.table.ValueSink;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.xerial.snappy.Snappy;

/** One column's share of a row group: plain values and run-length levels, in pages of Snappy. */
final class ColumnChunk implements ValueSink {
  private record Page(int values, int size, byte[] compressed) {}

  /** Levels in Parquet's hybrid encoding, of which only the runs are used. */
  private static final class Levels {
    private final ByteBuilder runs = new ByteBuilder();
    private int level;
    private int count;

    void add(int next) {
      if (next != level) {
        endRun();
        level = next;
      }
      count++;
    }

    private void endRun() {
      for (int header = count << 1; header != 0; header >>>= 7) {
        runs.add(header < 0x80 ? header : header | 0x80);
      }
      if (count > 0) {
        runs.add(level);
      }
      count = 0;
    }

    void moveTo(ByteBuilder page) {
      endRun();
      page.addLittleEndian(runs.size(), Integer.BYTES);
      page.add(runs.array(), 0, runs.size());
      runs.truncate(0);
    }
  }

  /** The repetition level of the next value. */
  int repetition;

  private final ColumnDescriptor descriptor;
  private final PrimitiveTypeName type;
  private final int present;
  private final int width;
  private final boolean repeated;
  private final Levels definitions = new Levels();
  private final Levels repetitions = new Levels();
  private final ByteBuilder values = new ByteBuilder();
  private final List<Page> pages = new ArrayList<>();
  private int count;
  private int bits;
  private long nulls;
  private long min = Long.MAX_VALUE;
  private long max = Long.MIN_VALUE;

  ColumnChunk(ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
    this.type = descriptor.getPrimitiveType().getPrimitiveTypeName();
    this.present = descriptor.getMaxDefinitionLevel();
    this.repeated = descriptor.getMaxRepetitionLevel() > 0;
    this.width =
        type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.FLOAT
            ? Integer.BYTES
            : Long.BYTES;
  }

  private void levels(int definition) {
    definitions.add(definition);
    if (repeated) {
      repetitions.add(repetition);
      repetition = 0;
    }
    count++;
  }

  /** A value that is missing because it, or what holds it, is null or empty at some level. */
  void addMissing(int definition) {
    levels(definition);
    nulls++;
  }

  @Override
  public void putNull() {
    addMissing(present - 1);
  }

  @Override
  public void putFloat(float value) {
    putLong(Float.floatToRawIntBits(value));
  }

  @Override
  public void putDouble(double value) {
    putLong(Double.doubleToRawLongBits(value));
  }

  /** An integer, or the bits of a float. */
  @Override
  public void putLong(long value) {
    levels(present);
    values.addLittleEndian(value, width);
    min = Math.min(min, value);
    max = Math.max(max, value);
  }

  @Override
  public void putDecimal(long unscaled, int scale) {
    putWide(unscaled >> 63, unscaled, scale);
  }

  @Override
  public void putDecimal(BigDecimal value) {
    BigInteger unscaled = value.unscaledValue();
    putWide(unscaled.shiftRight(Long.SIZE).longValue(), unscaled.longValue(), value.scale());
  }

  @Override
  public void putWide(long high, long low, int scale) {
    if (type != PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY) {
      putLong(low);
      return;
    }
    levels(present);
    values.addLittleEndian(Long.reverseBytes(high), Long.BYTES);
    values.addLittleEndian(Long.reverseBytes(low), Long.BYTES);
  }

  @Override
  public void putBoolean(boolean value) {
    levels(present);
    if (bits % Byte.SIZE == 0) {
      values.add(0);
    }
    values.array()[values.size() - 1] |= (byte) ((value ? 1 : 0) << (bits++ % Byte.SIZE));
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    putBytes(utf8, offset, length);
  }

  int pageBytes() {
    return values.size();
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    levels(present);
    values.addLittleEndian(length, Integer.BYTES);
    values.add(bytes, offset, length);
  }

  /** Compresses the values since the last page, and returns the bytes that they now take. */
  int endPage(ByteBuilder page, ByteBuilder scratch) throws IOException {
    page.truncate(0);
    if (repeated) {
      repetitions.moveTo(page);
    }
    definitions.moveTo(page);
    page.add(values.array(), 0, values.size());
    scratch.truncate(0);
    scratch.reserve(Snappy.maxCompressedLength(page.size()));
    int size = Snappy.compress(page.array(), 0, page.size(), scratch.array(), 0);
    pages.add(new Page(count, page.size(), Arrays.copyOf(scratch.array(), size)));
    values.truncate(0);
    count = 0;
    bits = 0;
    return size;
  }

  /** Writes the pages. Only integers get a minimum and a maximum, and no page an index. */
  @SuppressWarnings(
      "deprecation") // The other overloads write page indexes, which need them for all types.
  void moveTo(ParquetFileWriter file) throws IOException {
    Statistics<?> statistics = Statistics.createStats(descriptor.getPrimitiveType());
    statistics.incrementNumNulls(nulls);
    for (long bound : min <= max ? new long[] {min, max} : new long[0]) {
      if (type == PrimitiveTypeName.INT32) {
        statistics.updateStats((int) bound);
      } else if (type == PrimitiveTypeName.INT64) {
        statistics.updateStats(bound);
      }
    }
    file.startColumn(
        descriptor, pages.stream().mapToLong(Page::values).sum(), CompressionCodecName.SNAPPY);
    for (Page page : pages) {
      file.writeDataPage(
          page.values,
          page.size,
          BytesInput.from(page.compressed),
          statistics,
          Encoding.RLE,
          Encoding.RLE,
          Encoding.PLAIN);
      statistics = Statistics.createStats(descriptor.getPrimitiveType());
    }
    file.endColumn();
    pages.clear();
    nulls = 0;
    min = Long.MAX_VALUE;
    max = Long.MIN_VALUE;
  }
}
