package dev.bytemill.output.parquet;

import dev.bytemill.simd.Words;
import org.apache.parquet.schema.PrimitiveType;

/** Reads values in Parquet's plain encoding. A buffer must have eight spare bytes after them. */
final class PlainValues {
  /** The width of values that each start with their length. */
  static final int VARIABLE = 0;

  private PlainValues() {}

  /** The bytes of one value. A boolean takes one bit, and has no width. */
  static int width(PrimitiveType type) {
    return switch (type.getPrimitiveTypeName()) {
      case INT32, FLOAT -> Integer.BYTES;
      case INT64, DOUBLE -> Long.BYTES;
      case FIXED_LEN_BYTE_ARRAY -> type.getTypeLength();
      case BINARY, BOOLEAN -> VARIABLE;
      case INT96 -> throw new IllegalArgumentException("no column is written as " + type);
    };
  }

  /** A value of four or eight bytes, with its sign. */
  static long number(byte[] bytes, int at, int width) {
    return width == Integer.BYTES ? Words.getInt(bytes, at) : Words.getLong(bytes, at);
  }

  /** Up to eight bytes, the first lowest, with zeros after them. */
  static long head(byte[] bytes, int at, int length) {
    long word = Words.getLong(bytes, at);
    return length >= Long.BYTES ? word : word & ~(-1L << (Byte.SIZE * length));
  }
}
