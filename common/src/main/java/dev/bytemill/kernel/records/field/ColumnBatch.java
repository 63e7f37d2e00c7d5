package dev.bytemill.kernel.records.field;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.Oddities;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.kernel.records.spec.RecordView;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gathers records of one buffer, and decodes them a column at a time, so that one decoder and one
 * column stay hot.
 */
public final class ColumnBatch {
  private static final int CAPACITY = 512;

  final int[] starts = new int[CAPACITY];
  final int[] lengths = new int[CAPACITY];
  byte[] bytes = new byte[0];
  int size;

  /** For each record, the first of its run. Only that one has its offsets and index below. */
  private final int[] heads = new int[CAPACITY];

  private final long[] offsets = new long[CAPACITY];
  private final long[] dataOffsets = new long[CAPACITY];
  private final long[] indexes = new long[CAPACITY];
  private final RecordView view = new RecordView();
  private final RowReader reader;

  private ColumnBatch(Decoding decoding, Predicate<String> wanted) {
    reader = new RowReader(decoding, view, wanted);
  }

  /** A batch for the columns with some names, or null if they must be read a row at a time. */
  public static @Nullable ColumnBatch of(Decoding decoding, Predicate<String> wanted) {
    // A spanned record or a short line is put together in a buffer that the next one reuses.
    RecordFraming.Kind kind = decoding.framing().kind();
    if (kind == RecordFraming.Kind.VB || kind == RecordFraming.Kind.LINES) {
      return null;
    }
    ColumnBatch batch = new ColumnBatch(decoding, wanted);
    return batch.reader.hasPlainColumns() ? batch : null;
  }

  /** Adds a record, for which there must be room. */
  private void add(RecordView record) {
    if (size == 0) {
      bytes = record.bytes;
      view.file = record.file;
    }
    starts[size] = record.at;
    lengths[size] = record.length;
    heads[size] = size;
    offsets[size] = record.offset;
    dataOffsets[size] = record.dataOffset;
    indexes[size] = record.index;
    size++;
  }

  /**
   * Adds a record, and says how many it added. If all records are wanted, it offers {@code
   * following} its room for more, and takes as many as that says lie after this one at the same
   * length.
   */
  public int add(RecordView record, IntUnaryOperator following) {
    add(record);
    int more = reader.wantsAll() ? following.applyAsInt(CAPACITY - size) : 0;
    int first = size - 1;
    int length = record.length;
    int at = record.at;
    for (int i = 1; i <= more; i++) {
      starts[first + i] = at + i * length;
    }
    Arrays.fill(lengths, size, size + more, length);
    Arrays.fill(heads, size, size + more, first);
    size += more;
    return 1 + more;
  }

  public boolean isFull() {
    return size == CAPACITY;
  }

  /** Makes one of the records the current one, for a reader that must report on it. */
  void select(int row) {
    view.bytes = bytes;
    view.at = starts[row];
    view.length = lengths[row];
    int head = heads[row];
    view.offset = offsets[head] + starts[row] - starts[head];
    view.dataOffset = dataOffsets[head] + starts[row] - starts[head];
    view.index = indexes[head] + row - head;
  }

  /** Writes the records as rows, and empties the batch. */
  public void writeTo(RowOutput.Rows rows) throws IOException {
    int count = size;
    if (count > 0) {
      decodeTo(requireNonNull(rows.columns()));
      rows.endRows(count);
    }
  }

  /** Gives each column its values, and empties the batch. */
  private void decodeTo(List<? extends ValueSink> columns) {
    try {
      reader.readColumns(this, columns);
    } catch (Failure e) {
      // An earlier record may have a fault in a later column, and the first in the file is
      // reported.
      for (int row = 0; row < size; row++) {
        select(row);
        reader.read(NoValues.SINK);
      }
      throw e;
    } finally {
      size = 0;
    }
  }

  public Oddities oddities() {
    return view.oddities;
  }

  public long nulls() {
    return reader.nulls();
  }
}
