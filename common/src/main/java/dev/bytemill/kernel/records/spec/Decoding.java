package dev.bytemill.kernel.records.spec;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.encode.KeptRecord;
import dev.bytemill.format.encode.Losses;
import dev.bytemill.format.layout.CodePage;
import dev.bytemill.format.layout.EditedType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FlatFields;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.PackedType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.split.Framing;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the bytes of a file become rows.
 *
 * @param nullInvalid whether a field that cannot be decoded becomes null, instead of a failure
 * @param withPosition whether each row starts with {@link #POSITION}
 * @param flat whether each value has a column of its own, as in CSV
 * @param first the first record of varying length that is wanted, and {@code end} the first that is
 *     not
 * @param losses null unless values that would not be encoded as they were are counted
 * @param keepsInvalid whether each row ends with {@link #KEPT}
 */
public record Decoding(
    Layout layout,
    FileShape shape,
    boolean nullInvalid,
    boolean withPosition,
    RecordFraming framing,
    Choices choices,
    boolean flat,
    long first,
    long end,
    @Nullable Losses losses,
    boolean keepsInvalid)
    implements Serializable {
  public static final List<Column> POSITION =
      List.of(Column.PATH, Column.whole("record"), Column.whole("offset"));

  /** What was invalid in a record, and its bytes. Both are null for a good record. */
  public static final List<Column> KEPT =
      List.of(Column.text(KeptRecord.ERROR), Column.of(KeptRecord.RAW, Column.Kind.BINARY));

  public Decoding {
    if (keepsInvalid) {
      requireFreeNames(layout, flat);
    }
    for (Column column : POSITION) {
      if (withPosition && layout.field(column.name()).isPresent()) {
        throw Failure.usage(
            "--with-position adds a column named "
                + column.name()
                + ", and so does the layout; rename that field");
      }
    }
  }

  /** With no count of losses. */
  public Decoding(
      Layout layout,
      FileShape shape,
      boolean nullInvalid,
      boolean withPosition,
      RecordFraming framing,
      Choices choices,
      boolean flat,
      long first,
      long end) {
    this(layout, shape, nullInvalid, withPosition, framing, choices, flat, first, end, null, false);
  }

  /** For the records from {@code first} on, with nothing to choose and no fault tolerated. */
  public static Decoding plain(Layout layout, FileShape shape, RecordFraming framing, long first) {
    return new Decoding(
        layout, shape, false, false, framing, Choices.NONE, false, first, Long.MAX_VALUE);
  }

  /** For all records of one length, with nothing to choose. */
  public Decoding(Layout layout, FileShape shape, boolean nullInvalid, boolean withPosition) {
    this(
        layout,
        shape,
        nullInvalid,
        withPosition,
        RecordFraming.FIXED,
        Choices.NONE,
        false,
        0,
        Long.MAX_VALUE);
  }

  public Decoding flattened() {
    return new Decoding(
        layout,
        shape,
        nullInvalid,
        withPosition,
        framing,
        choices,
        true,
        first,
        end,
        losses,
        keepsInvalid);
  }

  /** The same, with a count of the values that an encoding would not give back. */
  public Decoding checkedAgainst(Encoding encoding) {
    Losses checks = new Losses(encoding.spacePadded(), framing.kind() == RecordFraming.Kind.LINES);
    return new Decoding(
        layout,
        shape,
        nullInvalid,
        withPosition,
        framing,
        choices,
        flat,
        first,
        end,
        checks,
        keepsInvalid);
  }

  /** The same, where an invalid field is null and its row ends with {@link #KEPT}. */
  public Decoding keepingInvalid() {
    return new Decoding(
        layout, shape, true, withPosition, framing, choices, flat, first, end, losses, true);
  }

  private static void requireFreeNames(Layout layout, boolean flat) {
    for (Column column : fieldColumns(layout, flat).toList()) {
      if (KeptRecord.names(column.name())) {
        throw Failure.usage(
            "--invalid keep adds a column named %s, and so does the layout; rename that field"
                .formatted(column.name()));
      }
    }
  }

  /** How the chunks of its inputs are read. */
  public Framing chunks() {
    return framing.isFixed()
        ? Framing.units(shape.length())
        : Framing.margins(1, framing.reach(layout.length()));
  }

  public List<Column> columns() {
    return Stream.concat(
            withPosition ? POSITION.stream() : Stream.empty(),
            Stream.concat(
                fieldColumns(layout, flat), keepsInvalid ? KEPT.stream() : Stream.empty()))
        .toList();
  }

  private static Stream<Column> fieldColumns(Layout layout, boolean flat) {
    return flat
        ? FlatFields.of(layout, false).stream().map(value -> value.type().column(value.name()))
        : layout.fields().stream().filter(Field::hasValue).map(Field::column);
  }

  /** The warning for this many invalid fields; null if there were none. */
  public @Nullable String nulls(long count) {
    return count == 0
        ? null
        : count + " invalid field(s) became null" + (keepsInvalid ? "; see the column _error" : "");
  }

  /**
   * For an input that ends within the record at an offset: the warning, or the failure unless that
   * is allowed.
   */
  public String leftOver(Input body, long start, long end) {
    if (framing.isFixed()) {
      return shape.leftOver(body, end);
    }
    return body.name()
        + ": the record at offset "
        + start
        + " is cut short after "
        + (end - start)
        + " bytes; "
        + (shape.skipPartial()
            ? "they were skipped"
            : "check --framing and --footer, or add --partial skip");
  }

  /**
   * The warning for these numbers of misfits, one for each alternative; null if there were none.
   */
  public @Nullable String misfits(long[] counts) {
    List<Field> all = Choices.alternatives(layout.fields());
    String text =
        IntStream.range(0, counts.length)
            .filter(i -> counts[i] > 0)
            .mapToObj(i -> all.get(i).name() + " " + counts[i])
            .collect(Collectors.joining(", "));
    return text.isEmpty()
        ? null
        : "alternatives that did not fit became null (" + text + "); choose among them with --when";
  }

  /** Whether a table takes less room if its count is lower. */
  public boolean hasShrinkingTables() {
    return choices.counted() && !Layout.counters(layout.fields()).isEmpty();
  }

  /**
   * Whether the first rules of decoding could give a wrong row for these options, or miss a
   * warning. They took a minus in an unsigned decimal and text that no edited picture gives, made a
   * record of an empty last line, lost counters in unnamed groups and in alternatives, and passed
   * over surplus bytes. A checkpoint does not show whether its records met any of that, so these
   * options, and no others, have a new fingerprint.
   */
  private boolean hasRevisedRules() {
    return framing.kind() == RecordFraming.Kind.LINES
        || !choices.when().isEmpty()
        || !Layout.counters(layout.fields()).isEmpty()
        || layout
            .storedTypes()
            .anyMatch(
                type ->
                    type instanceof EditedType
                        || (type instanceof ZonedType zoned && zoned.sign() == ZonedType.Sign.NONE)
                        || (type instanceof PackedType packed && !packed.signed()));
  }

  /** Whether it has text in which earlier releases took EBCDIC's NL for a line feed. */
  private boolean hasCorrectedText() {
    return layout
        .storedTypes()
        .anyMatch(
            type ->
                type instanceof TextType text
                    && CodePage.of(Charset.forName(text.charset())).isCorrected());
  }

  public String fingerprint() {
    return layout.fingerprint()
        + " "
        + shape.fingerprint()
        + " "
        + nullInvalid
        + " "
        + withPosition
        + framing.fingerprint()
        + choices.fingerprint()
        + (keepsInvalid ? " keep" : "")
        + (hasRevisedRules() ? " rules 2" : "")
        + (hasCorrectedText() ? " NL" : "")
        + (first == 0 && end == Long.MAX_VALUE ? "" : " " + first + "-" + end);
  }
}
