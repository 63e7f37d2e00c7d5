package dev.bytemill.format.layout;

import dev.bytemill.format.table.ValueSink;

/** How some bytes stand for one value. */
public non-sealed interface ValueType extends FieldType {
  /** A decoder for one thread. */
  Decoder decoder();

  /** Whether it is a number of decimal digits, which may have been left blank. */
  default boolean hasDigits() {
    return false;
  }

  /** Decodes values of one type. It may load, but not use, seven bytes past a value. */
  interface Decoder {
    /**
     * Hands the value at an index to a sink; or returns false, and hands over nothing, if it is
     * invalid.
     */
    boolean decode(byte[] bytes, int at, ValueSink sink);
  }
}
