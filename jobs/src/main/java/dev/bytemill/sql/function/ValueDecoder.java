package dev.bytemill.sql.function;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.Column;
import dev.bytemill.kernel.records.field.RowReader;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.RecordView;
import dev.bytemill.split.Chunk;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes values that each hold one record, for one thread. */
final class ValueDecoder {
  private static final Logger LOG = LoggerFactory.getLogger(ValueDecoder.class);

  private final Decoding decoding;
  private final RecordView record = new RecordView();
  private final RowReader reader;
  private final List<Column> columns;
  private final StructSink sink;

  /** Whether a value may be shorter than the layout, so that its fields must show a fault. */
  private final boolean varies;

  private boolean warned;

  ValueDecoder(Decoding decoding) {
    this.decoding = decoding;
    this.reader = new RowReader(decoding, record, name -> true);
    this.columns = decoding.columns();
    this.sink = new StructSink(columns);
    this.varies =
        decoding.choices().padsShort()
            || decoding.hasShrinkingTables()
            || decoding.layout().recordTypes()
            || !decoding.choices().when().isEmpty();
    record.bytes = new byte[decoding.layout().length() + Chunk.PADDING];
    record.file = DecodeFunction.NAME + " in partition " + TaskContext.getPartitionId();
    record.index = -1;
  }

  InternalRow decode(byte[] value) {
    int length = decoding.layout().length();
    record.index++;
    sink.beginRow();
    if (value.length > length || (value.length < length && !varies)) {
      wrongLength(value, length);
    } else {
      // Decoders may read a little past the end of a record.
      System.arraycopy(value, 0, record.bytes, 0, value.length);
      record.length = value.length;
      reader.read(sink);
      warnOfSurplus();
    }
    return sink.endRow();
  }

  /** Such a value is probably not a record of this layout, so none of its fields is trusted. */
  private void wrongLength(byte[] value, int length) {
    String fault =
        "the value has "
            + value.length
            + " bytes, and the layout "
            + length
            + "; check the layout, or give "
            + (value.length > length
                ? "record-length"
                : Layout.counters(decoding.layout().fields()).isEmpty()
                    ? "short 'pad'"
                    : "occurs 'counted'");
    if (!decoding.nullInvalid()) {
      throw Failure.data(
          "%s: record %s: %s or invalid 'keep'".formatted(record.file, record.index, fault));
    }
    int fields = columns.size() - (decoding.keepsInvalid() ? Decoding.KEPT.size() : 0);
    for (int i = 0; i < fields; i++) {
      sink.putNull();
    }
    if (decoding.keepsInvalid()) {
      sink.putText(fault);
      sink.putBytes(value, 0, value.length);
    }
  }

  private void warnOfSurplus() {
    String surplus = warned ? null : record.oddities.surplus(record.file, decoding);
    if (surplus != null) {
      warned = true;
      LOG.warn("{}", surplus);
    }
  }
}
