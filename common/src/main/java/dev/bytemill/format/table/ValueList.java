package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects values as objects, for the few places that are not hot: numbers, text, bytes or null.
 */
public final class ValueList implements ValueSink {
  private final List<@Nullable Object> values = new ArrayList<>();

  /** The values so far, with the elements of arrays among them. */
  public List<@Nullable Object> values() {
    return values;
  }

  @Override
  public void putNull() {
    values.add(null);
  }

  @Override
  public void putLong(long value) {
    values.add(BigDecimal.valueOf(value));
  }

  @Override
  public void putDecimal(BigDecimal value) {
    values.add(value);
  }

  @Override
  public void putFloat(float value) {
    values.add((double) value);
  }

  @Override
  public void putDouble(double value) {
    values.add(value);
  }

  @Override
  public void putText(byte[] utf8, int offset, int length) {
    values.add(new String(utf8, offset, length, UTF_8));
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    values.add(Arrays.copyOfRange(bytes, offset, offset + length));
  }

  @Override
  public void putBoolean(boolean value) {
    values.add(value ? BigDecimal.ONE : BigDecimal.ZERO);
  }
}
