package dev.bytemill.sql.read;

import dev.bytemill.io.input.Input;
import dev.bytemill.split.Framing;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.jspecify.annotations.Nullable;

/**
 * The values from {@code low} to {@code high} that a filter leaves of a position, which is never
 * negative.
 *
 * @param exact whether the filter keeps all of them
 */
record Bounds(String column, long low, long high, boolean exact) {
  /** Leaves room to add a look-ahead or a record's length. */
  private static final long MAX = Long.MAX_VALUE - (1L << 32);

  /** Null if the filter is not a comparison with whole numbers. */
  static @Nullable Bounds of(Filter filter) {
    if (filter instanceof IsNotNull f) {
      return new Bounds(f.attribute(), 0, MAX, true);
    } else if (filter instanceof EqualTo f && f.value() instanceof Long n) {
      return new Bounds(f.attribute(), cap(n), cap(n), true);
    } else if (filter instanceof GreaterThan f && f.value() instanceof Long n) {
      return new Bounds(f.attribute(), cap(n) + 1, MAX, true);
    } else if (filter instanceof GreaterThanOrEqual f && f.value() instanceof Long n) {
      return new Bounds(f.attribute(), cap(n), MAX, true);
    } else if (filter instanceof LessThan f && f.value() instanceof Long n) {
      return new Bounds(f.attribute(), 0, cap(n) - 1, true);
    } else if (filter instanceof LessThanOrEqual f && f.value() instanceof Long n) {
      return new Bounds(f.attribute(), 0, cap(n), true);
    } else if (filter instanceof In f
        && f.values().length > 0
        && Arrays.stream(f.values()).allMatch(Long.class::isInstance)) {
      LongSummaryStatistics values =
          Arrays.stream(f.values()).mapToLong(value -> cap((Long) value)).summaryStatistics();
      return new Bounds(f.attribute(), values.getMin(), values.getMax(), false);
    }
    return null;
  }

  private static long cap(long value) {
    return Math.max(-1, Math.min(MAX, value));
  }

  /** The part of an input of known size that is needed for the rows within these bounds. */
  Input narrow(Input input, Framing framing) {
    long unit = framing.unit();
    long units = (input.end() - input.origin() + unit - 1) / unit;
    boolean byIndex = column.equals("record");
    long first = byIndex ? low : Math.floorDiv(low - input.origin() + unit - 1, unit);
    long end = (byIndex ? high : Math.floorDiv(high - input.origin(), unit)) + 1;
    long from = input.origin() + unit * Math.max(0, Math.min(units, first)) - framing.before();
    long to = input.origin() + unit * Math.max(0, Math.min(units, end)) + framing.after();
    long start = Math.max(input.start(), Math.min(input.end(), from));
    return input.within(start, Math.max(start, Math.min(input.end(), to)));
  }
}
