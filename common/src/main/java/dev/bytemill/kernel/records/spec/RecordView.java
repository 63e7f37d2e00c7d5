package dev.bytemill.kernel.records.spec;

/** One record in a buffer, and its place in its file. The next record reuses it. */
public class RecordView {
  public byte[] bytes = new byte[0];
  public int at;
  public int length;

  /** Its number in its file, from 0. */
  public long index;

  /** Where it starts in its file, with its header. */
  public long offset;

  /** Where its data starts. */
  public long dataOffset;

  public String file = "";

  /** What the records so far have shown. */
  public final Oddities oddities = new Oddities();
}
