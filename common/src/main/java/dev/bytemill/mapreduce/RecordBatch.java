package dev.bytemill.mapreduce;

import dev.bytemill.split.Chunk;
import java.util.Arrays;
import java.util.Objects;

/**
 * Consecutive whole records of one file. The array is reused for the next batch, so copy what must
 * outlive this one.
 */
public final class RecordBatch {
  final Chunk chunk;
  private final int length;

  RecordBatch(Chunk chunk, int length) {
    this.chunk = chunk;
    this.length = length;
  }

  /** The array that holds the records. */
  public byte[] array() {
    return chunk.bytes();
  }

  /** How many records there are; 0 only for a file without any. */
  public int count() {
    return chunk.length() / length;
  }

  /** The bytes in each record. */
  public int recordLength() {
    return length;
  }

  /** The index in its file of this batch's first record; the one after the header is 0. */
  public long firstIndex() {
    return (chunk.offsetOf(chunk.from()) - chunk.split().input().origin()) / length;
  }

  /** Where in the array the batch's record {@code i} starts. */
  public int start(int i) {
    return chunk.from() + Objects.checkIndex(i, count()) * length;
  }

  /** A copy of the batch's record {@code i}. */
  public byte[] toByteArray(int i) {
    return Arrays.copyOfRange(array(), start(i), start(i) + length);
  }
}
