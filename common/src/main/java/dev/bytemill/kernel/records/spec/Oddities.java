package dev.bytemill.kernel.records.spec;

import dev.bytemill.format.encode.Loss;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some records of one input showed that may deserve a warning: for each kind, how many records
 * showed it, and the offset of the first. Only its own reader changes one.
 */
public final class Oddities {
  /** The slot is the index of a kind's count among the stored values. */
  public enum Kind {
    SURPLUS(0, "surplus"),
    LF(2, "LF"),
    CRLF(4, "CRLF"),
    EBCDIC_NL(6, "NL (15)"),
    EBCDIC_LF(8, "LF (25)"),
    LOST_TEXT(10, "text(s) with NULs or more bytes after their end, or an unusual character code"),
    LOST_SIGN(12, "decimal(s) with an unusual form of their sign or of a blank"),
    LOST_FLOAT(14, "float(s) that were rounded or normalized, or are an unusual NaN");

    private final int slot;
    private final String label;

    Kind(int slot, String label) {
      this.slot = slot;
      this.label = label;
    }

    public static Kind of(Loss loss) {
      return switch (loss) {
        case TEXT -> LOST_TEXT;
        case SIGN -> LOST_SIGN;
        case FLOAT -> LOST_FLOAT;
      };
    }
  }

  /** Two for each kind: the count, and then the first offset. */
  private final long[] values;

  public Oddities() {
    this(new long[0]);
  }

  /** Reads what {@link #stored} gave. */
  public Oddities(long[] stored) {
    this.values = Arrays.copyOf(stored, 2 * Kind.values().length);
  }

  /** Empty if there are none. */
  public long[] stored() {
    return Arrays.stream(values).allMatch(value -> value == 0) ? new long[0] : values.clone();
  }

  public void add(Kind kind, long offset) {
    // Values that are decoded a column at a time do not come in the order of the file.
    if (values[kind.slot]++ == 0 || offset < first(kind)) {
      values[kind.slot + 1] = offset;
    }
  }

  private long count(Kind kind) {
    return values[kind.slot];
  }

  private long first(Kind kind) {
    return values[kind.slot + 1];
  }

  public Oddities followedBy(Oddities next) {
    Oddities both = new Oddities(values);
    for (Kind kind : Kind.values()) {
      both.values[kind.slot] += next.count(kind);
      both.values[kind.slot + 1] = (count(kind) > 0 ? this : next).first(kind);
    }
    return both;
  }

  /** The warning of bytes that no field took; null if there were none. */
  public @Nullable String surplus(String file, Decoding decoding) {
    return count(Kind.SURPLUS) == 0
        ? null
        : file
            + ": "
            + count(Kind.SURPLUS)
            + " record(s) have surplus bytes that belong to no field and were not read, the first"
            + " at offset "
            + first(Kind.SURPLUS)
            + (decoding.hasShrinkingTables()
                ? "; if tables take their full size whatever their count, add --occurs full"
                : "; check --when and the layout, or declare them as FILLER");
  }

  /** The warning of values that encoding would turn into other bytes; null if there were none. */
  public @Nullable String losses(String file) {
    String found =
        Arrays.stream(Loss.values())
            .map(Kind::of)
            .filter(kind -> count(kind) > 0)
            .map(kind -> count(kind) + " " + kind.label + ", the first at offset " + first(kind))
            .collect(Collectors.joining("; "));
    return found.isEmpty()
        ? null
        : file
            + ": encode may not give back the bytes of "
            + found
            + "; where they matter, describe such fields as bytes(N)";
  }

  /** The warning of several kinds of line end; null if there was at most one. */
  public @Nullable String mixedLineEnds(String file) {
    List<Kind> ends =
        Stream.of(Kind.LF, Kind.CRLF, Kind.EBCDIC_NL, Kind.EBCDIC_LF)
            .filter(kind -> count(kind) > 0)
            .sorted(Comparator.comparingLong(this::count))
            .toList();
    return ends.size() < 2
        ? null
        : file
            + ": it has mixed line ends ("
            + ends.stream()
                .map(kind -> count(kind) + " " + kind.label)
                .collect(Collectors.joining(", "))
            + "), so data may have split the record at offset "
            + first(ends.get(0))
            + "; if all records have one length, give that with its line end as --record-length,"
            + " without --framing";
  }
}
