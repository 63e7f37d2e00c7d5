package dev.bytemill.kernel.records.field;

import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.kernel.records.spec.Condition;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.RecordView;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the current record of a view into the values of a row, for one thread. */
public final class RowReader {
  private final RecordView record;
  private final ReadState state;
  private final GroupReader fields;
  private final @Nullable Predicate<RecordView> where;
  private final boolean raw;

  /** Null unless one of {@link Decoding#KEPT} is wanted. */
  private final @Nullable KeptColumns kept;

  /** Whether the fields may end before the record does, and the layout does not skip the rest. */
  private final boolean checksEnd;

  /** Reads the columns with some names, less those of {@link Decoding#POSITION}. */
  public RowReader(Decoding decoding, RecordView record, Predicate<String> wanted) {
    this.record = record;
    this.state = new ReadState(decoding, record);
    Layout layout = decoding.layout();
    this.fields =
        new GroupReader(
            layout.fields(), layout.length(), state, true, field -> wanted.test(field.name()));
    this.raw = layout.isRaw() && wanted.test("bytes");
    this.kept = KeptColumns.of(decoding, state, wanted);
    this.checksEnd =
        (decoding.hasShrinkingTables() || (layout.recordTypes() && !state.rules.isEmpty()))
            && layout.fields().stream()
                .anyMatch(field -> field.offset() + field.type().size() == layout.length());
    // Conditions on one field are alternatives.
    this.where =
        decoding.choices().where().stream()
            .collect(
                Collectors.toMap(Condition::place, one -> one.test(state.padsShort), Predicate::or))
            .values()
            .stream()
            .reduce(Predicate::and)
            .orElse(null);
  }

  /** Whether the record meets every {@code --where}. */
  public boolean isWanted() {
    return where == null || where.test(record);
  }

  boolean wantsAll() {
    return where == null;
  }

  public void read(ValueSink sink) {
    if (raw) {
      sink.putBytes(record.bytes, record.at, record.length);
    } else {
      int taken = fields.read(0, sink);
      if (checksEnd) {
        state.unread(taken, record.length);
      }
    }
    if (kept != null) {
      kept.write(sink);
    }
  }

  /** Whether each field is one value at a fixed place, so that {@link #readColumns} works. */
  boolean hasPlainColumns() {
    return !raw && kept == null && fields.hasPlainColumns();
  }

  void readColumns(ColumnBatch batch, List<? extends ValueSink> columns) {
    fields.readColumns(batch, columns);
  }

  /**
   * The length that the record's counters and type give it. It is {@code cut} if the bytes end too
   * soon, and otherwise what {@code bad} makes of a problem.
   */
  public int measure(int cut, ToIntFunction<String> bad) {
    int[] length = new int[1];
    state.cutShort = false;
    String problem = state.trial(() -> length[0] = fields.skip(0));
    return state.cutShort
        ? cut
        : problem != null
            ? bad.applyAsInt("its length cannot be told from the field " + problem)
            : length[0];
  }

  /** How many invalid values became null. */
  public long nulls() {
    return kept == null ? state.nulls : kept.nulls();
  }

  /** See {@link Decoding#misfits}. */
  public long[] misfits() {
    return state.misfits;
  }
}
