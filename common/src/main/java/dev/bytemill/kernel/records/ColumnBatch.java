package dev.bytemill.kernel.records;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.format.table.RowOutput;
import java.io.IOException;

/**
 * Gathers records of one buffer, and decodes them a column at a time, so that one decoder and one
 * column stay hot.
 */
final class ColumnBatch {
  private static final int CAPACITY = 512;

  final int[] starts = new int[CAPACITY];
  final int[] lengths = new int[CAPACITY];
  byte[] bytes = new byte[0];
  int size;

  private final long[] offsets = new long[CAPACITY];
  private final long[] dataOffsets = new long[CAPACITY];
  private final long[] indexes = new long[CAPACITY];
  private final RecordView view = new RecordView();
  private final RowReader reader;

  ColumnBatch(Decoding decoding, String file) {
    view.file = file;
    reader = new RowReader(decoding, view, name -> true);
  }

  /** Adds a record, and says whether there is room for another. */
  boolean add(RecordView record) {
    bytes = record.bytes;
    starts[size] = record.at;
    lengths[size] = record.length;
    offsets[size] = record.offset;
    dataOffsets[size] = record.dataOffset;
    indexes[size] = record.index;
    return ++size < CAPACITY;
  }

  /** Makes one of the records the current one, for a reader that must report on it. */
  void select(int row) {
    view.bytes = bytes;
    view.at = starts[row];
    view.length = lengths[row];
    view.offset = offsets[row];
    view.dataOffset = dataOffsets[row];
    view.index = indexes[row];
  }

  /** Writes the records as rows, and empties the batch. */
  void writeTo(RowOutput.Rows rows) throws IOException {
    if (size == 0) {
      return;
    }
    try {
      reader.readColumns(this, rows.columns());
      rows.endRows(size);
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

  long nulls() {
    return reader.nulls();
  }
}
