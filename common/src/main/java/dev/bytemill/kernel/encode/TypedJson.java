package dev.bytemill.kernel.encode;

import dev.bytemill.format.encode.Typed;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of Parquet that JSON has no type for, on their way through a scratch file. Each is an
 * object, since what becomes of it depends on the field that it goes into.
 */
public final class TypedJson {
  private static final String TEXT = "\0text";
  private static final String TYPE = "\0type";
  private static final String SINGLE = "\0single";
  private static final String STORED = "\0stored";

  private TypedJson() {}

  public static Object binary(byte[] bytes) {
    return Map.of(STORED, bytes);
  }

  public static Object single(float value) {
    return Map.of(SINGLE, Float.toString(value));
  }

  /** A value as people read it, and the long or the bytes that Parquet stores for it. */
  public static Object typed(String text, Object stored) {
    return Map.of(TEXT, text, STORED, stored);
  }

  /** Bytes of a logical type that has no text here, such as an interval. */
  public static Object opaque(String type, byte[] bytes) {
    return Map.of(TYPE, type, STORED, bytes);
  }

  /** The value that an object stands for, or the object itself. */
  static Object read(Map<String, @Nullable Object> object) {
    Object stored = object.get(STORED);
    if (stored == null) {
      return object.get(SINGLE) instanceof String text ? Float.valueOf(text) : object;
    }
    Object value = stored instanceof String hex ? HexFormat.of().parseHex(hex) : stored;
    return object.get(TYPE) instanceof String type
        ? new Typed(type, false, value)
        : object.get(TEXT) instanceof String text ? new Typed(text, true, value) : value;
  }
}
