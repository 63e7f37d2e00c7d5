package dev.bytemill.kernel.records.framing;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.table.ValueList;
import dev.bytemill.kernel.records.field.RowReader;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.Oddities;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.kernel.records.spec.RecordView;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the units of a file of varying records, for one thread. A unit is what a header describes:
 * a record, or a block of them.
 */
abstract class Framer {
  /** The unit reaches past the bytes that there are. */
  static final int CUT = -1;

  /** The bytes are no unit, and {@link #problem} says why. */
  static final int BAD = -2;

  final RecordFraming framing;
  final int longest;
  private final int reach;
  Supplier<String> problem = () -> "";

  /** What ended the unit that was measured last, if that was a line. */
  Oddities.@Nullable Kind lineEnd;

  Framer(Decoding decoding) {
    this.framing = decoding.framing();
    this.longest = decoding.layout().length();
    this.reach = decoding.chunks().after();
  }

  static Framer of(Decoding decoding) {
    return switch (decoding.framing().kind()) {
      case RDW -> new Described(decoding);
      case VB -> new BlockFramer(decoding);
      case LINES -> new LineFramer(decoding);
      case CSV -> new CsvFramer(decoding);
      case FIELD -> new ByField(decoding);
      case LAYOUT -> new ByLayout(decoding);
      case FIXED -> throw new IllegalArgumentException("records of one length need no framer");
    };
  }

  /** The size of the unit at an index, or {@link #CUT} or {@link #BAD}. */
  abstract int measure(byte[] bytes, int at, int limit, boolean firstOfFile);

  /** Text that is equal for two framers only if they find the same units and records. */
  String rule() {
    return framing.fingerprint() + " " + longest;
  }

  /** How many records start in the unit that was measured last. */
  int records() {
    return 1;
  }

  /**
   * Points a view, which is at the start of that unit, at one of its records. They are asked for in
   * order.
   */
  void select(RecordView view, int number, int size, int limit) {
    view.length = size;
  }

  /** Whether a unit may start here, by the byte before. */
  boolean mayFollow(byte before) {
    return true;
  }

  /** The most bytes that {@link #measure} can give. */
  int longestUnit() {
    return reach;
  }

  final int bad(String why) {
    return badIfAsked(() -> why);
  }

  /**
   * For faults that a search for a start meets at most offsets. The bytes must not change first.
   */
  final int badIfAsked(Supplier<String> why) {
    problem = why;
    return BAD;
  }

  final int tooLong(long length) {
    return badIfAsked(
        () ->
            "it has "
                + length
                + " bytes, and the layout at most "
                + longest
                + "; check --framing, or give --record-length to skip the rest of each record");
  }

  /**
   * The length in a descriptor word, with the word itself. The PC variants may keep it in either
   * half.
   */
  final int described(byte[] bytes, int at) {
    int from =
        framing.littleEndian()
                && framing.kind() == RecordFraming.Kind.RDW
                && (bytes[at] | bytes[at + 1]) == 0
            ? at + 2
            : at;
    int first = bytes[from] & 0xFF;
    int second = bytes[from + 1] & 0xFF;
    return (framing.littleEndian() ? second << 8 | first : first << 8 | second) + framing.extra();
  }

  static String hex(byte[] bytes, int at) {
    return HexFormat.ofDelimiter(" ")
        .withUpperCase()
        .formatHex(bytes, at, at + RecordFraming.HEADER);
  }

  private static final class Described extends Framer {
    Described(Decoding decoding) {
      super(decoding);
    }

    @Override
    int measure(byte[] bytes, int at, int limit, boolean firstOfFile) {
      if (limit - at < RecordFraming.HEADER) {
        return CUT;
      }
      int size = described(bytes, at);
      if (size < RecordFraming.HEADER
          || ((bytes[at + 2] | bytes[at + 3]) != 0
              && !(framing.littleEndian() && (bytes[at] | bytes[at + 1]) == 0))) {
        return badIfAsked(
            () ->
                "the bytes "
                    + hex(bytes, at)
                    + " are no record descriptor word; check --framing, and that the file is"
                    + " undamaged");
      }
      return size - RecordFraming.HEADER > longest
          ? tooLong(size - (long) RecordFraming.HEADER)
          : size > limit - at ? CUT : size;
    }

    @Override
    void select(RecordView view, int number, int size, int limit) {
      view.at += RecordFraming.HEADER;
      view.dataOffset += RecordFraming.HEADER;
      view.length = size - RecordFraming.HEADER;
    }
  }

  private static final class ByField extends Framer {
    private final Layout.Located place;
    private final ValueType.Decoder decoder;
    private final ValueList number = new ValueList();

    ByField(Decoding decoding) {
      super(decoding);
      this.place = requireNonNull(framing.lengthField());
      this.decoder = ((ValueType) place.field().type()).decoder();
    }

    @Override
    int measure(byte[] bytes, int at, int limit, boolean firstOfFile) {
      int least = place.offset() + place.field().type().size();
      if (limit - at < least) {
        return CUT;
      } else if (!decoder.decode(bytes, at + place.offset(), number)) {
        return bad(
            "its "
                + place.field().name()
                + " is not a valid "
                + place.field().type()
                + "; check the layout and --framing");
      }
      double size =
          ((BigDecimal) requireNonNull(number.values().remove(0))).doubleValue() + framing.extra();
      return size < least
          ? bad(
              "its "
                  + place.field().name()
                  + " gives a length of "
                  + (long) size
                  + ", less than the field's own end; check the +N of --framing")
          : size > longest ? tooLong((long) size) : size > limit - at ? CUT : (int) size;
    }
  }

  private static final class ByLayout extends Framer {
    private final RecordView view = new RecordView();
    private final RowReader reader;
    private final Decoding decoding;

    ByLayout(Decoding decoding) {
      super(decoding);
      this.reader = new RowReader(decoding, view, name -> false);
      this.decoding = decoding;
    }

    @Override
    String rule() {
      return new Decoding(
              decoding.layout(),
              FileShape.VARYING,
              decoding.nullInvalid(),
              false,
              framing,
              decoding.choices(),
              false,
              0,
              Long.MAX_VALUE)
          .fingerprint();
    }

    @Override
    int measure(byte[] bytes, int at, int limit, boolean firstOfFile) {
      view.bytes = bytes;
      view.at = at;
      view.length = Math.min(longest, limit - at);
      int size = reader.measure(CUT, this::bad);
      return size > limit - at ? CUT : size;
    }
  }
}
