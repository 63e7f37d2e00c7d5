package dev.bytemill.io.util;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Writes large arrays in slices, since the JDK copies each write to native memory of its size. */
public class SlicedOutputStream extends FilterOutputStream {
  private static final int SLICE = 256 * 1024;

  public SlicedOutputStream(OutputStream out) {
    super(out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; done += SLICE) {
      out.write(bytes, offset + done, Math.min(SLICE, length - done));
    }
  }
}
