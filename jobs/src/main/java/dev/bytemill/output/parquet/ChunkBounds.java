package dev.bytemill.output.parquet;

import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.simd.Words;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The least and greatest values of a column chunk, in the order that Parquet gives their type.
 * Readers skip rows by them, so where no true bound can be stated there is none.
 */
final class ChunkBounds {
  /** Longer text and bytes are bounded by shorter values, which keeps the footer small. */
  private static final int MAX_BOUND_BYTES = 64;

  private final PrimitiveType type;
  private final int width;

  /** Integers as they are, booleans as 0 and 1, and floats as {@link #ordered} gives them. */
  private long min = Long.MAX_VALUE;

  private long max = Long.MIN_VALUE;

  /** The low halves of wide decimals, with the top bit flipped to compare as unsigned. */
  private long minLow = Long.MAX_VALUE;

  private long maxLow = Long.MIN_VALUE;

  /** Text and bytes up to one byte more than a bound may have. */
  private byte @Nullable [] least;

  private byte @Nullable [] greatest;

  ChunkBounds(PrimitiveType type) {
    this.type = type;
    this.width = PlainValues.width(type);
  }

  void add(long number) {
    if (number < min) {
      min = number;
    }
    if (number > max) {
      max = number;
    }
  }

  /** Takes in plain values. Booleans come one by one instead. */
  void addAll(ByteBuilder values) {
    values.reserve(Long.BYTES);
    switch (type.getPrimitiveTypeName()) {
      case INT32 -> addInts(values.array(), values.size(), 0);
      case FLOAT -> addInts(values.array(), values.size(), Integer.MAX_VALUE);
      case INT64 -> addLongs(values.array(), values.size(), 0);
      case DOUBLE -> addLongs(values.array(), values.size(), Long.MAX_VALUE);
      case FIXED_LEN_BYTE_ARRAY -> addWide(values.array(), values.size());
      case BINARY -> addBytes(values.array(), values.size());
      default -> {}
    }
  }

  /** Turns a float's bits into an integer of the same order, and back. NaNs lie at both ends. */
  private static long ordered(long bits, long magnitude) {
    return bits ^ ((bits >> 63) & magnitude);
  }

  private void addInts(byte[] values, int size, long magnitude) {
    for (int at = 0; at < size; at += Integer.BYTES) {
      add(ordered(Words.getInt(values, at), magnitude));
    }
  }

  private void addLongs(byte[] values, int size, long magnitude) {
    for (int at = 0; at < size; at += Long.BYTES) {
      add(ordered(Words.getLong(values, at), magnitude));
    }
  }

  private void addWide(byte[] values, int size) {
    for (int at = 0; at < size; at += 2 * Long.BYTES) {
      long high = Long.reverseBytes(Words.getLong(values, at));
      long low = Long.reverseBytes(Words.getLong(values, at + Long.BYTES)) ^ Long.MIN_VALUE;
      if (high < min || (high == min && low < minLow)) {
        min = high;
        minLow = low;
      }
      if (high > max || (high == max && low > maxLow)) {
        max = high;
        maxLow = low;
      }
    }
  }

  private static Binary wide(long high, long low) {
    return Binary.fromConstantByteArray(
        ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low ^ Long.MIN_VALUE).array());
  }

  /** Most values are settled by their first eight bytes, whose range is in min and max. */
  private void addBytes(byte[] values, int size) {
    int at = 0;
    while (at < size) {
      int length = Words.getInt(values, at);
      at += Integer.BYTES;
      long head = Long.reverseBytes(PlainValues.head(values, at, length)) ^ Long.MIN_VALUE;
      int end = at + Math.min(length, MAX_BOUND_BYTES + 1);
      if (least == null || head < min || (head == min && compare(values, at, end, least) < 0)) {
        least = keep(values, at, end, least);
        min = head;
      }
      if (greatest == null
          || head > max
          || (head == max && compare(values, at, end, greatest) > 0)) {
        greatest = keep(values, at, end, greatest);
        max = head;
      }
      at += length;
    }
  }

  private static int compare(byte[] values, int from, int to, byte[] bound) {
    return Arrays.compareUnsigned(values, from, to, bound, 0, bound.length);
  }

  /** In a sorted column every value is a new bound, so the array is used again. */
  private static byte[] keep(byte[] values, int from, int to, byte @Nullable [] old) {
    byte[] bound = old != null && old.length == to - from ? old : new byte[to - from];
    System.arraycopy(values, from, bound, 0, bound.length);
    return bound;
  }

  Statistics<?> statistics(long nulls) {
    Statistics<?> statistics = Statistics.createStats(type);
    statistics.incrementNumNulls(nulls);
    if (least != null && greatest != null) {
      byte[] upper = upperBound(greatest);
      if (upper != null) {
        statistics.updateStats(Binary.fromConstantByteArray(lowerBound(least)));
        statistics.updateStats(Binary.fromConstantByteArray(upper));
      }
    } else if (min <= max) {
      stateNumbers(statistics);
    }
    return statistics;
  }

  private void stateNumbers(Statistics<?> statistics) {
    PrimitiveTypeName name = type.getPrimitiveTypeName();
    if (name == PrimitiveTypeName.FLOAT || name == PrimitiveTypeName.DOUBLE) {
      stateFloats(statistics, toFloat(min), toFloat(max));
      return;
    } else if (name == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY) {
      statistics.updateStats(wide(min, minLow));
      statistics.updateStats(wide(max, maxLow));
      return;
    }
    for (long bound : new long[] {min, max}) {
      switch (name) {
        case BOOLEAN -> statistics.updateStats(bound != 0);
        case INT32 -> statistics.updateStats((int) bound);
        default -> statistics.updateStats(bound);
      }
    }
  }

  private double toFloat(long number) {
    long bits = ordered(number, width == Integer.BYTES ? Integer.MAX_VALUE : Long.MAX_VALUE);
    return width == Integer.BYTES
        ? Float.intBitsToFloat((int) bits)
        : Double.longBitsToDouble(bits);
  }

  /** Spark and DuckDB put NaN above all numbers, so bounds that left it out would lose its rows. */
  private void stateFloats(Statistics<?> statistics, double low, double high) {
    if (Double.isNaN(low) || Double.isNaN(high)) {
      return;
    }
    for (double bound : new double[] {low == 0 ? -0.0 : low, high == 0 ? 0.0 : high}) {
      if (width == Integer.BYTES) {
        statistics.updateStats((float) bound);
      } else {
        statistics.updateStats(bound);
      }
    }
  }

  private boolean isText() {
    return LogicalTypeAnnotation.stringType().equals(type.getLogicalTypeAnnotation());
  }

  private boolean canEndAt(byte[] value, int length) {
    return !isText() || (value[length] & 0xC0) != 0x80;
  }

  private byte[] lowerBound(byte[] value) {
    int length = Math.min(value.length, MAX_BOUND_BYTES);
    while (length > 0 && length < value.length && !canEndAt(value, length)) {
      length--;
    }
    return Arrays.copyOf(value, length);
  }

  /** The value, or its start with the last byte raised. Text stays UTF-8. */
  private byte @Nullable [] upperBound(byte[] value) {
    if (value.length <= MAX_BOUND_BYTES) {
      return value;
    }
    for (int length = MAX_BOUND_BYTES; length > 0; length--) {
      int last = value[length - 1] & 0xFF;
      if (canEndAt(value, length)
          && last != 0xFF
          && !(isText() && (last == 0x7F || last == 0xBF))) {
        byte[] bound = Arrays.copyOf(value, length);
        bound[length - 1]++;
        return bound;
      }
    }
    return null;
  }
}
