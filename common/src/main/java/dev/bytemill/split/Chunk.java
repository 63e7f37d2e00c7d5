package dev.bytemill.split;

import dev.bytemill.io.store.Stores;

/**
 * One buffer of a split, reused for the next. A kernel owns {@code [from, to)} and may look at
 * {@code [floor, limit)}, which reaches as far as its framing asks unless the input ends first.
 * Where the input ends, {@link #PADDING} zero bytes follow; where it starts, zeros lie before.
 */
public final class Chunk {
  /** Lets word and vector loads run past the data without a bounds check of their own. */
  public static final int PADDING = 64;

  private final ChunkReader reader;
  private final byte[] bytes;
  private int floor;
  private int from;
  private int to;
  private int limit;
  private long base;
  private boolean last;

  Chunk(ChunkReader reader, byte[] bytes) {
    this.reader = reader;
    this.bytes = bytes;
  }

  void set(long offset, int floor, int from, int to, int limit, boolean last) {
    this.base = offset - from;
    this.floor = floor;
    this.from = from;
    this.to = to;
    this.limit = limit;
    this.last = last;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int floor() {
    return floor;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public int limit() {
    return limit;
  }

  public int length() {
    return to - from;
  }

  /** The offset in the content of the byte at an index of the buffer. */
  public long offsetOf(int index) {
    return base + index;
  }

  /** Whether this ends its split. By then the content has been found unchanged. */
  public boolean last() {
    return last;
  }

  public Split split() {
    return reader.split();
  }

  /** The look-ahead that was asked for. */
  public int lookAhead() {
    return reader.framing().after();
  }

  /** The stores of the task that reads this. */
  public Stores stores() {
    return reader.stores();
  }

  /** The first bytes of the whole content, where a byte-order mark would be. */
  public byte[] head() {
    return reader.head();
  }

  /** Gives up the bytes before an index, once they are dealt with. */
  public void advanceTo(int index) {
    from = index;
  }

  /** Fails unless what was read of the split so far is still current. */
  public void verify() {
    reader.verify();
  }

  /**
   * How many bytes after this chunk lie in a hole, with their margins. They are whole units, and
   * never end the split.
   */
  public long holeAhead() {
    return reader.holeAhead();
  }

  /** Has the next chunk start after some of the bytes of {@link #holeAhead}. */
  public void skip(long length) {
    reader.skip(length);
  }

  /** Ends the split here. */
  public void skipRest() {
    reader.skipRest();
  }
}
