package dev.bytemill.io.compression;

import dev.bytemill.io.input.BulkInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Inflater;

/** The compressed bytes, which the decoders of all members share and so cannot close. */
final class PackedInput extends BufferedInputStream {
  private final Counted source;

  PackedInput(InputStream packed, int buffer) {
    this(new Counted(packed), buffer);
  }

  private PackedInput(Counted source, int buffer) {
    super(source, buffer);
    this.source = source;
  }

  /** The offset of the next byte. */
  long position() {
    return source.bytes - (count - pos);
  }

  /** The next bytes, or fewer at the end, without taking them. */
  byte[] peek(int length) throws IOException {
    mark(length);
    byte[] bytes = readNBytes(length);
    reset();
    return bytes;
  }

  /** Takes a little-endian number of up to eight bytes. */
  long number(int length) throws IOException {
    long value = 0;
    for (int i = 0; i < length; i++) {
      long b = read();
      if (b < 0) {
        throw new EOFException();
      }
      value |= b << (Byte.SIZE * i);
    }
    return value;
  }

  /** Gives back the last bytes of the last read. */
  void unread(int length) {
    pos -= length;
  }

  /** Hands an inflater all that is buffered, or else more. */
  void feed(Inflater inflater) throws IOException {
    if (peek(1).length == 0) {
      throw new EOFException();
    }
    inflater.setInput(buf, pos, count - pos);
    pos = count;
  }

  /** Skips the padding of a tape or a block device, and says whether anything follows it. */
  boolean skipZeros() throws IOException {
    while (peek(1).length > 0) {
      while (pos < count && buf[pos] == 0) {
        pos++;
      }
      if (pos < count) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {}

  private static final class Counted extends BulkInputStream {
    private final InputStream in;
    private long bytes;

    Counted(InputStream in) {
      this.in = in;
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
      int n = in.read(buffer, offset, length);
      bytes += Math.max(0, n);
      return n;
    }
  }
}
