package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes typed values one after another, without boxing: a row's fields, and an array's elements.
 */
public interface ValueSink {
  void putNull();

  void putBoolean(boolean value);

  void putLong(long value);

  /** The number {@code unscaled / 10^scale}. */
  default void putDecimal(long unscaled, int scale) {
    putDecimal(BigDecimal.valueOf(unscaled, scale));
  }

  /** As {@link #putDecimal(long, int)}, with all 64 bits read as a positive number. */
  default void putUnsigned(long unscaled, int scale) {
    putWide(0, unscaled, scale);
  }

  /** The same, for an unscaled number of 128 bits in two's complement. */
  default void putWide(long high, long low, int scale) {
    if (high == low >> 63) {
      putDecimal(low, scale);
    } else {
      putDecimal(
          new BigDecimal(
              new BigInteger(
                  ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array()),
              scale));
    }
  }

  void putDecimal(BigDecimal value);

  void putFloat(float value);

  void putDouble(double value);

  /** Well-formed UTF-8, in a buffer that the caller will reuse. */
  void putText(byte[] utf8, int offset, int length);

  /** Raw bytes, in a buffer that the caller will reuse. */
  void putBytes(byte[] bytes, int offset, int length);

  /** The next {@code length} values are the elements of one array. */
  default void beginArray(int length) {}

  default void endArray() {}

  /** The next values are the members of one group. */
  default void beginGroup() {}

  default void endGroup() {}

  default void putText(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    putText(utf8, 0, utf8.length);
  }

  /** Writes a boxed value, in one column: null, a number, text, bytes, longs, a list or a map. */
  default void put(@Nullable Object value) {
    if (value == null) {
      putNull();
    } else if (value instanceof Long || value instanceof Integer) {
      putLong(((Number) value).longValue());
    } else if (value instanceof Double number) {
      putDouble(number);
    } else if (value instanceof BigDecimal number) {
      putDecimal(number);
    } else if (value instanceof String text) {
      putText(text);
    } else if (value instanceof byte[] bytes) {
      putBytes(bytes, 0, bytes.length);
    } else {
      putStructure(value);
    }
  }

  /** Longs become an array, and any other structure JSON text. */
  default void putStructure(Object value) {
    if (value instanceof long[] numbers) {
      beginArray(numbers.length);
      Arrays.stream(numbers).forEach(this::putLong);
      endArray();
    } else {
      putText(JsonWriter.text(value));
    }
  }
}
