package dev.bytemill.io.map;

import dev.bytemill.failure.Failure;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Decodes large blocks for one thread. To go back within one, it starts that again. */
final class StreamedReader implements AutoCloseable {
  private final Parts parts;
  private @Nullable InputStream stream;
  private long start;
  private long reached;

  StreamedReader(Parts parts) {
    this.parts = parts;
  }

  /** Reads some bytes that lie within a block. */
  int read(Extent.Streamed block, long position, byte[] buffer, int offset, int length) {
    Part file = parts.of(block.file());
    try {
      if (stream == null || block.start() != start || position < reached) {
        close();
        stream = block.decoder().open(file);
        start = block.start();
        reached = start;
      }
      InputStream in = stream;
      byte[] skipped = new byte[(int) Math.min(position - reached, 64 * 1024)];
      while (reached < position) {
        next(in, skipped, 0, (int) Math.min(skipped.length, position - reached));
      }
      int n = next(in, buffer, offset, length);
      // A decoder checks its sums when it is asked for more than it has.
      if (reached == block.end() && in.read() >= 0) {
        throw new IOException("it holds more than its stated size");
      }
      return n;
    } catch (Failure e) {
      close();
      throw e;
    } catch (IOException | RuntimeException e) {
      close();
      throw Failure.reading(file.file().name(), block.offset(), new IOException(problem(e), e));
    }
  }

  private static String problem(Exception e) {
    String reason = Failure.reason(e);
    return reason.contains(";")
        ? reason
        : "its data is cut short or damaged (" + reason + "); get a whole copy";
  }

  private int next(InputStream in, byte[] buffer, int offset, int length) throws IOException {
    int n = in.readNBytes(buffer, offset, length);
    if (n < length) {
      throw new IOException("it holds less than its stated size");
    }
    reached += n;
    return n;
  }

  @Override
  public void close() {
    InputStream open = stream;
    stream = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      return; // A decoder only frees its memory here; the file is closed elsewhere.
    }
  }
}
