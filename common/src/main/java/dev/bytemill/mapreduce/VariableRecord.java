package dev.bytemill.mapreduce;

import dev.bytemill.kernel.records.framing.RecordScanner;
import java.util.Arrays;

/**
 * One record of varying length, without its header or line end. The array is reused for the next,
 * so copy what must outlive this one.
 */
public final class VariableRecord {
  private final RecordScanner view;

  VariableRecord(RecordScanner view) {
    this.view = view;
  }

  /** The array that holds the record, from {@link #start}. */
  public byte[] array() {
    return view.bytes;
  }

  /** The index in the array of the record's first byte. */
  public int start() {
    return view.at;
  }

  /** The bytes in the record. */
  public int length() {
    return view.length;
  }

  /**
   * The record's number in its file; the first is 0. Unless {@link InputSettings#indexFirst} is
   * set, the first call in a task reads what its JVM has not yet counted of the file before the
   * split.
   */
  public long index() {
    return view.recordsBefore() + view.index;
  }

  /** A copy of the record. */
  public byte[] toByteArray() {
    return Arrays.copyOfRange(view.bytes, view.at, view.at + view.length);
  }
}
