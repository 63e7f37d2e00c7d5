package dev.bytemill.kernel.records.field;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Loss;
import dev.bytemill.format.encode.Losses;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.PackedType;
import dev.bytemill.format.layout.ScaledType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.format.table.ValueList;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.Oddities;
import dev.bytemill.kernel.records.spec.RecordView;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the readers of one thread share: the current record, its counters, and what was invalid. */
final class ReadState {
  private static final int MAX_SHOWN = 32;

  final RecordView record;
  final boolean flat;
  final boolean counted;
  final boolean blankIsNull;
  final boolean padsShort;
  final boolean recordTypes;
  final byte space;
  final List<Choices.Rule> rules;

  /** The latest value of each field that counts a table. */
  final IdentityHashMap<Field, long[]> counters = new IdentityHashMap<>();

  /** For each alternative, in how many records it did not fit. */
  final long[] misfits;

  long nulls;

  /** Whether a counter lay past the end of the record. */
  boolean cutShort;

  /** The first fault since this was last cleared, if invalid records are kept. */
  @Nullable String firstFault;

  private final boolean keepsInvalid;
  private final boolean nullInvalid;
  private final IdentityHashMap<Field, Integer> alternatives = new IdentityHashMap<>();
  private final List<Field> counterOfEachTable;
  private final @Nullable Losses losses;
  private final Set<Field> covered;
  private long lastWithSurplus = -1;
  private boolean trying;
  private @Nullable String problem;

  ReadState(Decoding decoding, RecordView record) {
    this.record = record;
    this.flat = decoding.flat();
    this.counted = decoding.choices().counted();
    this.blankIsNull = decoding.choices().blankIsNull();
    this.padsShort = decoding.choices().padsShort();
    this.recordTypes = decoding.layout().recordTypes();
    this.space = (byte) (decoding.framing().ebcdic() ? 0x40 : ' ');
    this.rules = decoding.choices().when();
    this.losses = decoding.losses();
    this.covered = rules.isEmpty() ? Losses.covered(decoding.layout().fields()) : Set.of();
    this.keepsInvalid = decoding.keepsInvalid();
    this.nullInvalid = decoding.nullInvalid();
    Choices.alternatives(decoding.layout().fields())
        .forEach(field -> alternatives.putIfAbsent(field, alternatives.size()));
    this.misfits = new long[alternatives.size()];
    this.counterOfEachTable = Layout.counters(decoding.layout().fields());
    counterOfEachTable.forEach(counter -> counters.put(counter, new long[1]));
  }

  /** Whether a field is, or holds, the counter of a table that lies outside it. */
  boolean countsForOthers(Field field) {
    // Fields of different groups may be equal, so each counter is known by the cell of its value.
    List<long[]> outside = new ArrayList<>(counterOfEachTable.stream().map(counters::get).toList());
    Layout.counters(List.of(field)).forEach(own -> outside.remove(counters.get(own)));
    return holdsAny(field, outside);
  }

  private boolean holdsAny(Field field, List<long[]> cells) {
    return cells.contains(counters.get(field))
        || (field.type() instanceof GroupType group
            && group.fields().stream().anyMatch(inner -> holdsAny(inner, cells)));
  }

  /** Notes the record if these bytes of it, which no field takes, are not all spaces or NULs. */
  void unread(int from, int to) {
    int end = trying || lastWithSurplus == record.index ? 0 : Math.min(to, record.length);
    for (int i = from; i < end; i++) {
      byte b = record.bytes[record.at + i];
      if (b != 0 && b != space) {
        lastWithSurplus = record.index;
        record.oddities.add(Oddities.Kind.SURPLUS, record.dataOffset + i);
        return;
      }
    }
  }

  /** Null unless the losses of a field are counted. */
  Loss.@Nullable Check lossCheck(Field field, ValueType type) {
    return losses == null || covered.contains(field) ? null : losses.of(type);
  }

  /** Counts a loss in the value at an offset of the record. */
  void lost(Loss loss, int offset) {
    if (!trying) {
      record.oddities.add(Oddities.Kind.of(loss), record.dataOffset + offset);
    }
  }

  /** Counts a value that is null because a padded record ends within it. */
  void cut(Field field, int offset) {
    if (trying) {
      problem = problem == null ? "" : problem;
    } else {
      countNull(offset, wantsFault() ? field.name() + ": the record ends within it" : "");
    }
  }

  private boolean wantsFault() {
    return keepsInvalid && firstFault == null;
  }

  private void countNull(int offset, String what) {
    nulls++;
    if (wantsFault()) {
      firstFault = "byte " + offset + ", field " + what;
    }
  }

  int alternative(Field field) {
    return alternatives.getOrDefault(field, -1);
  }

  /** Whether a field takes part in a choice, and so matters even where its column is not wanted. */
  boolean chooses(Field field) {
    return field.overlay() != 0 && (recordTypes || !rules.isEmpty());
  }

  /** Runs a step in which nothing invalid counts or fails, and returns the first such problem. */
  @Nullable String trial(Runnable step) {
    boolean wasTrying = trying;
    String outer = problem;
    trying = true;
    problem = null;
    step.run();
    String found = problem;
    trying = wasTrying;
    problem = outer;
    return found;
  }

  /** Whether an alternative can be decoded. A misfit is counted if its column is {@code shown}. */
  boolean fits(ItemReader reader, int offset, boolean shown, int alternative) {
    boolean fits = trial(() -> reader.read(offset, NoValues.SINK)) == null;
    if (!fits && shown && !trying) {
      misfits[alternative]++;
    }
    return fits;
  }

  void invalid(Field field, ValueType type, int offset) {
    invalid(
        offset,
        trying || (nullInvalid && !wantsFault())
            ? ""
            : field.name()
                + ": "
                + (offset + type.size() > record.length
                    ? "the record has "
                        + record.length
                        + " bytes, and the field ends at "
                        + (offset + type.size())
                        + "; check the layout and --when, add --short pad"
                    : "bytes "
                        + shown(offset, type.size())
                        + " are not a valid "
                        + type
                        + "; check the layout"
                        + advice(type, offset)));
  }

  /** What else may make a value valid, to follow "check the layout". */
  private String advice(ValueType type, int offset) {
    ValueType stored = type instanceof ScaledType scaled ? scaled.stored() : type;
    ValueType signed = stored;
    if (stored instanceof ZonedType zoned) {
      if (isValid(
          new ZonedType(zoned.precision(), 0, zoned.sign(), zoned.ebcdic(), true), offset)) {
        return ", add --digits padded";
      } else if (zoned.sign() == ZonedType.Sign.NONE) {
        signed = new ZonedType(zoned.precision(), 0, ZonedType.Sign.TRAILING, zoned.ebcdic());
      }
    } else if (stored instanceof PackedType packed) {
      signed = new PackedType(packed.precision(), 0, true);
    }
    return type instanceof TextType
        ? " and --charset"
        : !signed.equals(stored) && isValid(signed, offset)
            ? ", whose picture needs an S for a negative number"
            : "";
  }

  private boolean isValid(ValueType type, int offset) {
    return type.decoder().decode(record.bytes, record.at + offset, NoValues.SINK);
  }

  /** Fails, unless invalid values are to be null. */
  void invalid(int offset, String what) {
    if (trying) {
      problem = problem == null ? what : problem;
    } else if (nullInvalid) {
      countNull(offset, what);
    } else {
      throw Failure.data(
          "%s: record %s, offset %s, field %s, or add --invalid null"
              .formatted(record.file, record.index, record.dataOffset + offset, what));
    }
  }

  private String shown(int offset, int size) {
    return HexFormat.ofDelimiter(" ")
            .withUpperCase()
            .formatHex(
                record.bytes, record.at + offset, record.at + offset + Math.min(size, MAX_SHOWN))
        + (size > MAX_SHOWN ? " ..." : "");
  }

  /** For a message: what the field that some rule tests holds. */
  String valueOf(String selector) {
    Layout.Located place =
        rules.stream()
            .map(rule -> rule.condition().place())
            .filter(one -> one.field().name().equals(selector))
            .findFirst()
            .orElseThrow();
    ValueType type = (ValueType) place.field().type();
    ValueList value = new ValueList();
    return place.offset() + type.size() > record.length
        ? ""
        : type.decoder().decode(record.bytes, record.at + place.offset(), value)
                && !(type instanceof BytesType)
            ? " '" + value.values().get(0) + "'"
            : " " + shown(place.offset(), type.size());
  }
}
