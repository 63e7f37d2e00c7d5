package dev.bytemill.io.input;

/** A range of open content as a stream. Reaching its end verifies the content. */
public final class RangeStream extends BulkInputStream {
  private final ByteSource source;
  private final long end;
  private long position;

  public RangeStream(ByteSource source, long start, long end) {
    this.source = source;
    this.position = start;
    this.end = end;
  }

  public long position() {
    return position;
  }

  public void seek(long offset) {
    position = offset;
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) {
    int n =
        position < end
            ? source.read(position, buffer, offset, (int) Math.min(length, end - position))
            : -1;
    if (n < 0) {
      source.verify();
    } else {
      position += n;
    }
    return n;
  }
}
