package dev.bytemill.io.map;

import dev.bytemill.io.input.Input;
import java.io.IOException;
import java.io.InputStream;

/** Where the bytes of some content come from, from {@code start} up to {@code end}. */
public sealed interface Extent {
  long start();

  long end();

  /** Bytes that are zero, and are stored nowhere. */
  record Zeros(long start, long end) implements Extent {}

  /** Bytes that lie as they are in a file, from an offset on. */
  record Plain(long start, long end, Input file, long offset) implements Extent {}

  /**
   * A small block, which is decoded and checked whole before any of it is used.
   *
   * @param length the stored bytes, which may reach past the block
   * @param capacity the most that it may decode to
   */
  record Packed(
      long start, long end, Input file, long offset, int length, BlockCodec codec, int capacity)
      implements Extent {}

  /** A block of any size, which is decoded as it is read, and checked when its end is reached. */
  record Streamed(long start, long end, Input file, long offset, Decoder decoder)
      implements Extent {}

  /** Opens the decoded bytes of a {@link Streamed} block. */
  interface Decoder {
    InputStream open(Part file) throws IOException;
  }
}
