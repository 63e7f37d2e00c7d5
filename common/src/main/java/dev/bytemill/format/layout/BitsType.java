package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import dev.bytemill.simd.Words;

/**
 * An integer of 1 to 64 bits. Bits count from a byte's lowest, or if big-endian from its highest.
 *
 * @param skip the bits of its first byte that come before it
 */
public record BitsType(int skip, int width, boolean signed, boolean bigEndian)
    implements ValueType {
  @Override
  public int size() {
    return (skip + width + Byte.SIZE - 1) / Byte.SIZE;
  }

  @Override
  public Column column(String name) {
    int bits = width + (signed ? 0 : 1);
    return new IntegerType(
            Math.min(Long.BYTES, (bits + Byte.SIZE - 1) / Byte.SIZE), bits <= Long.SIZE, false, 0)
        .column(name);
  }

  @Override
  public Decoder decoder() {
    int spare = Long.SIZE - width;
    boolean ninth = size() > Long.BYTES;
    return (bytes, at, sink) -> {
      long word = Words.getLong(bytes, at);
      long extra = ninth ? bytes[at + Long.BYTES] & 0xFF : 0;
      long top =
          bigEndian
              ? Long.reverseBytes(word) << skip | extra >>> (Byte.SIZE - skip)
              : (word >>> skip | extra << (Long.SIZE - skip)) << spare;
      if (signed || spare > 0) {
        sink.putLong(signed ? top >> spare : top >>> spare);
      } else {
        sink.putUnsigned(top, 0);
      }
      return true;
    };
  }

  @Override
  public String toString() {
    return (signed ? "sbits(" : "bits(")
        + width
        + ") from bit "
        + skip
        + (bigEndian ? " be" : " le");
  }
}
