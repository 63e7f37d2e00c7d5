package dev.bytemill.kernel.records.field;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.encode.Loss;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.table.ValueList;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.kernel.records.spec.CutText;
import dev.bytemill.kernel.records.spec.RecordView;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads one node of the tree of fields. Each method returns the bytes that the item really takes.
 */
abstract class ItemReader {
  /** The count of a table whose counter lies past the end of a padded record. */
  private static final long ABSENT = -2;

  final ReadState state;
  final int size;

  ItemReader(ReadState state, int size) {
    this.state = state;
    this.size = size;
  }

  /** Decodes the item at an offset of the current record. */
  abstract int read(int offset, ValueSink sink);

  /** Passes over the item, and reads only the counters in it. */
  int skip(int offset) {
    return size;
  }

  /** How many columns it has in a flat row. */
  abstract int width();

  final void putNull(ValueSink sink) {
    for (int i = state.flat ? width() : 1; i > 0; i--) {
      sink.putNull();
    }
  }

  static ItemReader of(Field field, FieldType type, ReadState state) {
    if (type instanceof GroupType group) {
      return new GroupReader(group.fields(), group.size(), state, false, any -> true);
    } else if (type instanceof ArrayType array) {
      return new ArrayReader(field, array, state);
    }
    return new ValueReader(field, (ValueType) type, state);
  }

  static final class ValueReader extends ItemReader {
    private final Field field;
    private final ValueType type;
    private final ValueType.Decoder decoder;

    /** Where its number is kept, if it counts a table. */
    private final long @Nullable [] counter;

    private final ValueList number = new ValueList();
    private final @Nullable CutText cutText;
    private final Loss.@Nullable Check check;

    ValueReader(Field field, ValueType type, ReadState state) {
      super(state, type.size());
      this.field = field;
      this.type = type;
      this.decoder = type.decoder();
      this.counter = state.counters.get(field);
      this.check = state.lossCheck(field, type);
      this.cutText = state.padsShort && type instanceof TextType text ? new CutText(text) : null;
    }

    @Override
    int read(int offset, ValueSink sink) {
      RecordView record = state.record;
      if (offset + size > record.length
          || !decoder.decode(record.bytes, record.at + offset, sink)) {
        readUnusual(offset, sink);
      } else {
        countLoss(offset);
      }
      return counter == null ? size : skip(offset);
    }

    private void countLoss(int offset) {
      if (check != null && check.test().applies(state.record.bytes, state.record.at + offset)) {
        state.lost(check.loss(), offset);
      }
    }

    /** For a value that is blank, invalid, or not wholly within the record. */
    private void readUnusual(int offset, ValueSink sink) {
      RecordView record = state.record;
      if (state.padsShort && offset + size > record.length) {
        if (cutText != null && cutText.decode(record, offset, sink)) {
          return;
        } else if (offset < record.length) {
          state.cut(field, offset);
        }
      } else if (isBlank(offset)) {
        countLoss(offset);
      } else {
        state.invalid(field, type, offset);
      }
      sink.putNull();
    }

    /** Decodes this value of every record of a batch. */
    void readColumn(ColumnBatch batch, int offset, ValueSink sink) {
      byte[] bytes = batch.bytes;
      int[] starts = batch.starts;
      int[] lengths = batch.lengths;
      int rows = batch.size;
      int end = offset + size;
      // In locals, these are not loaded again for each row, and the JIT lifts their tests out.
      ValueType.Decoder decoder = this.decoder;
      Loss.Check check = this.check;
      for (int row = 0; row < rows; row++) {
        if (end > lengths[row] || !decoder.decode(bytes, starts[row] + offset, sink)) {
          batch.select(row);
          read(offset, sink);
        } else if (check != null && check.test().applies(bytes, starts[row] + offset)) {
          batch.select(row);
          state.lost(check.loss(), offset);
        }
      }
    }

    private boolean isBlank(int offset) {
      RecordView record = state.record;
      if (!state.blankIsNull || !type.hasDigits() || offset + size > record.length) {
        return false;
      }
      int at = record.at + offset;
      byte first = record.bytes[at];
      return (first == 0 || first == state.space)
          && Arrays.equals(record.bytes, at, at + size - 1, record.bytes, at + 1, at + size);
    }

    @Override
    int skip(int offset) {
      if (counter != null) {
        RecordView record = state.record;
        boolean within = offset + size <= record.length;
        BigDecimal value =
            within && decoder.decode(record.bytes, record.at + offset, number)
                ? (BigDecimal) number.values().remove(0)
                : null;
        counter[0] =
            value != null
                ? value
                    .max(BigDecimal.valueOf(-1))
                    .min(BigDecimal.valueOf(Long.MAX_VALUE))
                    .longValue()
                : isBlank(offset) ? 0 : !within && state.padsShort ? ABSENT : -1;
        state.cutShort |= !within;
      }
      return size;
    }

    @Override
    int width() {
      return 1;
    }
  }

  private static final class ArrayReader extends ItemReader {
    private final Field field;
    private final ArrayType type;
    private final ItemReader element;
    private final long @Nullable [] counter;

    ArrayReader(Field field, ArrayType type, ReadState state) {
      super(state, type.size());
      this.field = field;
      this.type = type;
      this.element = of(field, type.element(), state);
      this.counter = type.counter() == null ? null : state.counters.get(type.counter());
    }

    /** The number of elements, or -1 if its counter is invalid or absent. */
    private int count(int offset) {
      if (counter == null) {
        return type.count();
      } else if (counter[0] >= 0 && counter[0] <= type.count()) {
        return (int) counter[0];
      } else if (counter[0] == ABSENT) {
        return -1;
      }
      state.invalid(
          offset,
          field.name()
              + ": its counter "
              + requireNonNull(type.counter()).name()
              + " is "
              + (counter[0] < 0 ? "negative or invalid" : counter[0])
              + ", and must be from 0 to "
              + type.count()
              + "; check the layout");
      return -1;
    }

    @Override
    int read(int offset, ValueSink sink) {
      int count = count(offset);
      if (count < 0) {
        putNull(sink);
        return size;
      } else if (!state.flat) {
        sink.beginArray(count);
      }
      int taken = 0;
      for (int i = 0; i < count; i++) {
        taken += element.read(offset + taken, sink);
      }
      for (int i = count; state.flat && i < type.count(); i++) {
        element.putNull(sink);
      }
      if (!state.flat) {
        sink.endArray();
      }
      return state.counted ? taken : size;
    }

    @Override
    int skip(int offset) {
      if (!state.counted || state.counters.isEmpty()) {
        return size;
      }
      int count = count(offset);
      int taken = 0;
      for (int i = 0; i < count; i++) {
        taken += element.skip(offset + taken);
      }
      return count < 0 ? size : taken;
    }

    @Override
    int width() {
      return type.count() * element.width();
    }
  }
}
