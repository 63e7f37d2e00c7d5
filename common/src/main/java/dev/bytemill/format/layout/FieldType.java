package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueSink;
import java.io.Serializable;

/** How some bytes stand for a value. Its {@code toString} is part of a checkpoint's key. */
public sealed interface FieldType extends Serializable
    permits IntegerType, FloatType, IbmFloatType, DecimalType, TextType, BytesType {
  int size();

  /** The multiple at which a C compiler for a 64-bit machine places it. */
  default int alignment() {
    return 1;
  }

  Column column(String name);

  /** A decoder for one thread. */
  Decoder decoder();

  /** Decodes values of one type. It may load, but not use, seven bytes past a value. */
  interface Decoder {
    /**
     * Hands the value at an index to a sink; or returns false, and hands over nothing, if it is
     * invalid.
     */
    boolean decode(byte[] bytes, int at, ValueSink sink);
  }
}
