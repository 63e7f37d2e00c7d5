package dev.bytemill.mapreduce;

import dev.bytemill.split.Chunk;
import java.util.Arrays;

/**
 * One buffer of a file. The array is reused for the next buffer, so copy what must outlive this
 * one; the class is not serializable, so that collecting it fails rather than gives stale bytes.
 */
public final class ByteRange {
  final Chunk chunk;

  ByteRange(Chunk chunk) {
    this.chunk = chunk;
  }

  /** The array that holds the bytes, from {@link #start}. */
  public byte[] array() {
    return chunk.bytes();
  }

  /** The index in the array of the byte at the key's offset. */
  public int start() {
    return chunk.from();
  }

  /** How many bytes belong to this buffer; 0 only for an empty file. */
  public int length() {
    return chunk.length();
  }

  /** How many more follow in the array: as many as were asked for, unless the input ends first. */
  public int lookAhead() {
    return Math.min(chunk.lookAhead(), chunk.limit() - chunk.to());
  }

  /** A copy of the bytes that belong to this buffer. */
  public byte[] toByteArray() {
    return Arrays.copyOfRange(chunk.bytes(), chunk.from(), chunk.to());
  }
}
