package dev.bytemill.io.compression;

import dev.bytemill.io.input.BulkInputStream;
import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** One deflate stream. It takes no byte past its end. */
class ZlibMember extends BulkInputStream {
  final PackedInput packed;
  private final Inflater inflater;
  private boolean ended;

  /** A {@code raw} stream has neither zlib's header nor its checksum. */
  ZlibMember(PackedInput packed, boolean raw) {
    this.packed = packed;
    this.inflater = new Inflater(raw);
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) throws IOException {
    try {
      while (!inflater.finished()) {
        int n = inflater.inflate(buffer, offset, length);
        if (n > 0) {
          return n;
        } else if (inflater.needsDictionary()) {
          throw Undecodable.feature("a dictionary");
        } else if (!inflater.finished()) {
          packed.feed(inflater);
        }
      }
    } catch (DataFormatException e) {
      throw new IOException(e.getMessage(), e);
    }
    packed.unread(ended ? 0 : inflater.getRemaining());
    ended = true;
    return -1;
  }

  @Override
  public void close() {
    inflater.end();
  }
}
