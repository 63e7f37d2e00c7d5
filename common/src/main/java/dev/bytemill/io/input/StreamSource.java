package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives a stream positions: it skips forwards by reading, and never goes back. */
public final class StreamSource implements ByteSource {
  private final String name;
  private final PushbackInputStream in;
  private final @Nullable ByteSource origin;
  private final byte[] head = new byte[HEAD];
  private long reached;

  /** Wraps a stream; {@code origin} is what it is made from, verified and closed along with it. */
  public StreamSource(String name, InputStream in, @Nullable ByteSource origin) {
    this.name = name;
    this.in = new PushbackInputStream(in, HEAD);
    this.origin = origin;
  }

  @Override
  public int read(long position, byte[] buffer, int offset, int length) {
    if (position < reached) {
      throw new IllegalStateException(name + " cannot go back from " + reached + " to " + position);
    }
    if (position > reached) {
      skipTo(position);
    }
    return length == 0 ? 0 : next(buffer, offset, length);
  }

  private void skipTo(long position) {
    byte[] scratch = new byte[64 * 1024];
    while (reached < position) {
      if (next(scratch, 0, (int) Math.min(scratch.length, position - reached)) < 0) {
        throw Failure.pastEnd(name, position, reached);
      }
    }
  }

  private int next(byte[] buffer, int offset, int length) {
    try {
      int n = in.read(buffer, offset, length);
      if (n > 0) {
        if (reached < HEAD) {
          System.arraycopy(buffer, offset, head, (int) reached, (int) Math.min(n, HEAD - reached));
        }
        reached += n;
      }
      return n;
    } catch (IOException e) {
      throw Failure.reading(name, reached, e);
    }
  }

  @Override
  public byte[] head() {
    int known = (int) Math.min(reached, HEAD);
    try {
      int more = in.readNBytes(head, known, HEAD - known);
      in.unread(head, known, more);
      return Arrays.copyOf(head, known + more);
    } catch (IOException e) {
      throw Failure.reading(name, reached, e);
    }
  }

  @Override
  public void verify() {
    if (origin != null) {
      origin.verify();
    }
  }

  @Override
  public void close() {
    try (origin) {
      in.close();
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }
}
