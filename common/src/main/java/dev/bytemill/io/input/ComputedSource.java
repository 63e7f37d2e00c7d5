package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import java.io.InputStream;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Content that is made by a stream, which can be started at some positions. Closing that stream
 * must verify what it read.
 */
public final class ComputedSource implements ByteSource {
  /** A stream that gives the content from a position on. */
  public record Start(long position, InputStream stream) {}

  private final String name;
  private final long size;
  private final LongFunction<Start> starts;
  private @Nullable StreamSource current;
  private long base;
  private long reached;

  /** {@code starts} gives a stream that starts at or before a position. */
  public ComputedSource(String name, long size, LongFunction<Start> starts) {
    this.name = name;
    this.size = size;
    this.starts = starts;
  }

  @Override
  public int read(long position, byte[] buffer, int offset, int length) {
    if (size != Content.UNKNOWN && position >= size) {
      return -1;
    }
    if (current == null || position < reached) {
      close();
      Start start = starts.apply(position);
      base = start.position;
      current = new StreamSource(name, start.stream, null);
    }
    int n = current.read(position - base, buffer, offset, length);
    if (n < 0 && size != Content.UNKNOWN) {
      throw Failure.data(
          ("%s: it changed while it was read (no data at offset %s of %s); run again when nothing"
                  + " is writing to it")
              .formatted(name, position, size));
    }
    reached = position + Math.max(0, n);
    return n;
  }

  @Override
  public void verify() {
    close();
  }

  @Override
  public void close() {
    StreamSource open = current;
    current = null;
    if (open != null) {
      open.close();
    }
  }
}
