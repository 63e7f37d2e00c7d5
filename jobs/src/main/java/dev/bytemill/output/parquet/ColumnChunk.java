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
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/**
 * One column's share of a row group, in pages of Snappy. Values gather in plain encoding, and move
 * in batches to a dictionary. If that saves nothing on the first page, or once it is full, the rest
 * of the chunk stays plain.
 */
final class ColumnChunk implements ValueSink {
  private record Page(int values, int size, byte[] compressed, Encoding encoding) {}

  /** The limits that Spark's writer has. */
  private static final int MAX_PAGE_VALUES = 20_000;

  private static final int MAX_DICTIONARY_BYTES = 1 << 20;

  /** What a page takes in memory beside its bytes. */
  private static final int PAGE_OVERHEAD = 64;

  @SuppressWarnings("deprecation") // It is the name that goes with version 1 pages.
  private static final Encoding INDEXES = Encoding.PLAIN_DICTIONARY;

  /** The repetition level of the next value. */
  int repetition;

  private final ColumnDescriptor descriptor;
  private final PrimitiveTypeName type;
  private final int present;
  private final int width;
  private final boolean repeated;
  private final long share;
  private final PageLevels definitions;
  private final PageLevels repetitions;
  private final ByteBuilder values = new ByteBuilder();
  private final List<Page> pages = new ArrayList<>();
  private final ByteBuilder page;
  private final ByteBuilder scratch;
  private ChunkBounds bounds;
  private @Nullable ChunkDictionary dictionary;
  private @Nullable Page dictionaryPage;
  private long compressedBytes;
  private int bits;
  private long nulls;

  /** The open page's levels that have no value in {@link #values}. */
  private int settled;

  /**
   * Starts a column.
   *
   * @param share its part of the row group's memory, which limits the dictionary and the open page
   * @param page a buffer that all columns share, as they do {@code scratch}
   */
  ColumnChunk(ColumnDescriptor descriptor, long share, ByteBuilder page, ByteBuilder scratch) {
    this.descriptor = descriptor;
    this.share = share;
    this.page = page;
    this.scratch = scratch;
    this.type = descriptor.getPrimitiveType().getPrimitiveTypeName();
    this.present = descriptor.getMaxDefinitionLevel();
    this.repeated = descriptor.getMaxRepetitionLevel() > 0;
    this.width = PlainValues.width(descriptor.getPrimitiveType());
    this.definitions = new PageLevels(present);
    this.repetitions = new PageLevels(descriptor.getMaxRepetitionLevel());
    this.bounds = new ChunkBounds(descriptor.getPrimitiveType());
    this.dictionary = newDictionary();
  }

  private @Nullable ChunkDictionary newDictionary() {
    return type == PrimitiveTypeName.BOOLEAN ? null : new ChunkDictionary(width);
  }

  private void levels(int definition) {
    definitions.add(definition);
    if (repeated) {
      repetitions.add(repetition);
      repetition = 0;
    }
  }

  /** A value that is missing because it, or what holds it, is null or empty at some level. */
  void addMissing(int definition) {
    levels(definition);
    nulls++;
    settled++;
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
    bounds.add(value ? 1 : 0);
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

  /** The memory that the chunk takes between batches. */
  long heldBytes() {
    return compressedBytes
        + definitions.heldBytes()
        + repetitions.heldBytes()
        + (dictionary == null ? 0 : dictionary.heldBytes());
  }

  /** Encodes the values that have gathered. They must end with a row. */
  void endBatch() throws IOException {
    if (dictionary == null) {
      endPlainPage();
      return;
    }
    dictionary.add(values, definitions.count() - settled);
    settled = definitions.count();
    values.truncate(0);
    boolean full =
        dictionary.entries().size() > MAX_DICTIONARY_BYTES || dictionary.tableBytes() > share / 2;
    if (full || settled >= Math.min(MAX_PAGE_VALUES, share / 4 / Integer.BYTES)) {
      endDictionaryPage(dictionary, full);
    }
  }

  private void endDictionaryPage(ChunkDictionary open, boolean last) throws IOException {
    if (pages.isEmpty() && !open.savesSpace()) {
      open.copyValuesTo(values);
      dictionary = null;
      endPlainPage();
      return;
    }
    if (definitions.count() > 0) {
      int count = startPage();
      open.moveIndexesTo(page);
      pages.add(compress(page, count, INDEXES));
    }
    if (last) {
      bounds.addAll(open.entries());
      if (type == PrimitiveTypeName.FLOAT || type == PrimitiveTypeName.DOUBLE) {
        open.pairZeros();
      }
      dictionaryPage = compress(open.entries(), open.size(), INDEXES);
      dictionary = null;
    }
  }

  private void endPlainPage() throws IOException {
    if (definitions.count() > 0) {
      bounds.addAll(values);
      int count = startPage();
      page.add(values.array(), 0, values.size());
      pages.add(compress(page, count, Encoding.PLAIN));
      values.truncate(0);
      bits = 0;
    }
  }

  /** Starts a page with the levels, and returns their number. */
  private int startPage() {
    int count = definitions.count();
    page.truncate(0);
    if (repeated) {
      repetitions.moveTo(page);
    }
    definitions.moveTo(page);
    settled = 0;
    return count;
  }

  private Page compress(ByteBuilder bytes, int count, Encoding encoding) throws IOException {
    scratch.reserve(Snappy.maxCompressedLength(bytes.size()));
    int size = Snappy.compress(bytes.array(), 0, bytes.size(), scratch.array(), 0);
    compressedBytes += size + PAGE_OVERHEAD;
    return new Page(count, bytes.size(), Arrays.copyOf(scratch.array(), size), encoding);
  }

  /**
   * Writes the chunk, after its last batch. Statistics cover all of it, and no page has an index.
   */
  @SuppressWarnings("deprecation") // The other overloads write page indexes.
  void moveTo(ParquetFileWriter file) throws IOException {
    if (dictionary != null) {
      endDictionaryPage(dictionary, true);
    }
    file.startColumn(
        descriptor, pages.stream().mapToLong(Page::values).sum(), CompressionCodecName.SNAPPY);
    if (dictionaryPage != null) {
      file.writeDictionaryPage(
          new DictionaryPage(
              BytesInput.from(dictionaryPage.compressed),
              dictionaryPage.size,
              dictionaryPage.values,
              dictionaryPage.encoding));
    }
    Statistics<?> statistics = bounds.statistics(nulls);
    for (Page data : pages) {
      file.writeDataPage(
          data.values,
          data.size,
          BytesInput.from(data.compressed),
          statistics,
          Encoding.RLE,
          Encoding.RLE,
          data.encoding);
      statistics = Statistics.createStats(descriptor.getPrimitiveType());
    }
    file.endColumn();
    pages.clear();
    nulls = 0;
    compressedBytes = 0;
    bounds = new ChunkBounds(descriptor.getPrimitiveType());
    dictionary = newDictionary();
    dictionaryPage = null;
  }
}
