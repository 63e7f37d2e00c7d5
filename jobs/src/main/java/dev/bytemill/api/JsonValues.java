package dev.bytemill.api;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a row's values the classes that {@link Bytemill#forEachRow} promises. */
final class JsonValues {
  private JsonValues() {}

  static Map<String, @Nullable Object> of(Map<?, ?> row) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    row.forEach((key, value) -> values.put(String.valueOf(key), value(value)));
    return values;
  }

  private static @Nullable Object value(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return of(map);
    } else if (value instanceof List<?> list) {
      return list.stream().map(JsonValues::value).toList();
    } else if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    } else if (value instanceof Integer small) {
      return Long.valueOf(small.longValue());
    } else if (value instanceof Float number) {
      return real(number, NumberOutput.toString(number, true));
    } else if (value instanceof Double number) {
      return real(number, NumberOutput.toString(number, true));
    } else if (value instanceof BigDecimal decimal && decimal.scale() <= 0) {
      BigInteger whole = decimal.toBigInteger();
      return whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : whole;
    }
    return value;
  }

  /** The shortest digits that give the number, unless a decimal cannot hold it. */
  private static Object real(double number, String digits) {
    return Double.isFinite(number) && !digits.equals("-0.0")
        ? new BigDecimal(digits)
        : (Object) number;
  }
}
