package dev.bytemill.kernel.records.field;

import dev.bytemill.format.encode.KeptRecord;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.RecordView;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Ends each row with those of {@link Decoding#KEPT} that are wanted. */
final class KeptColumns {
  private final RecordView record;
  private final boolean withError;
  private final boolean withRaw;

  /** The state of the reader that sees every field. */
  private final ReadState whole;

  /** Null if the row's own reader sees them all. A fault in any field makes a record bad. */
  private final @Nullable GroupReader checker;

  private long nullsBefore;

  private KeptColumns(Decoding decoding, ReadState shown, Predicate<String> wanted) {
    Layout layout = decoding.layout();
    this.record = shown.record;
    this.withError = wanted.test(KeptRecord.ERROR);
    this.withRaw = wanted.test(KeptRecord.RAW);
    boolean seesAll =
        layout.isRaw()
            || layout.fields().stream().filter(Field::hasValue).map(Field::name).allMatch(wanted);
    // With a view of its own, the checker does not count the record's oddities a second time.
    this.whole = seesAll ? shown : new ReadState(decoding, new RecordView());
    this.checker =
        seesAll
            ? null
            : new GroupReader(layout.fields(), layout.length(), whole, true, any -> true);
  }

  /** Null if neither column is wanted. */
  static @Nullable KeptColumns of(Decoding decoding, ReadState shown, Predicate<String> wanted) {
    return decoding.keepsInvalid() && Decoding.KEPT.stream().map(Column::name).anyMatch(wanted)
        ? new KeptColumns(decoding, shown, wanted)
        : null;
  }

  /** Follows the fields of the current record. */
  void write(ValueSink sink) {
    if (checker != null) {
      whole.record.bytes = record.bytes;
      whole.record.at = record.at;
      whole.record.length = record.length;
      checker.read(0, NoValues.SINK);
    }
    String fault = whole.firstFault;
    long others = whole.nulls - nullsBefore - 1;
    whole.firstFault = null;
    nullsBefore = whole.nulls;
    if (withError && fault == null) {
      sink.putNull();
    } else if (withError) {
      sink.putText(fault + (others == 0 ? "" : " (and " + others + " more invalid field(s))"));
    }
    if (withRaw && fault == null) {
      sink.putNull();
    } else if (withRaw) {
      sink.putBytes(record.bytes, record.at, record.length);
    }
  }

  long nulls() {
    return whole.nulls;
  }
}
