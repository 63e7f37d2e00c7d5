package dev.bytemill.io.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A stream whose subclasses only need to read into arrays. */
public abstract class BulkInputStream extends InputStream {
  /** Reads between one and {@code length} bytes, which is positive; -1 at the end. */
  protected abstract int readSome(byte[] buffer, int offset, int length) throws IOException;

  @Override
  public final int read(byte[] buffer, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, buffer.length);
    return length == 0 ? 0 : readSome(buffer, offset, length);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
