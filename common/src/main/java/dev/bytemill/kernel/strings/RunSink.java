package dev.bytemill.kernel.strings;

import java.io.IOException;
import java.io.InputStream;

/**
 * Takes whole runs in order. {@code encoding} is a place in the kernel's list, and text is UTF-8,
 * but for {@link EightBit}.
 */
public interface RunSink {
  void run(long offset, long length, int encoding, byte[] text, int from, int size);

  /** Takes a run of over a mebibyte, whose text is the next {@code size} bytes of a stream. */
  default void longRun(long offset, long length, int encoding, InputStream text, long size)
      throws IOException {
    run(offset, length, encoding, text.readNBytes(Math.toIntExact(size)), 0, (int) size);
  }
}
