package dev.bytemill.kernel.strings;

import dev.bytemill.failure.Failure;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * Joins the pieces of long runs. While one is open, it and all runs after it wait in spools, so
 * memory stays flat.
 */
public final class RunJoiner implements AutoCloseable {
  private final RunSink sink;
  private final Supplier<Path> folder;

  /** For each run that waits, its encoding and offset. */
  private final Spool order;

  /** For each encoding, the texts of its runs, and then the two lengths of each. */
  private final Spool[] spools;

  private final long[] lengths;
  private final long[] sizes;
  private final BitSet open = new BitSet();
  private long waitingRuns;
  private long waitingBytes;
  private long firstWaiting;

  public RunJoiner(int encodings, Supplier<Path> folder, RunSink sink) {
    this.sink = sink;
    this.folder = folder;
    order = new Spool(folder);
    spools = new Spool[2 * encodings];
    Arrays.setAll(spools, i -> new Spool(folder));
    lengths = new long[encodings];
    sizes = new long[encodings];
  }

  boolean isOpen() {
    return waitingRuns > 0;
  }

  /** The bytes of input that the waiting runs stand for. */
  long waitingBytes() {
    return waitingBytes;
  }

  long firstWaiting() {
    return firstWaiting;
  }

  /** Takes the next result of a {@link StringsKernel}. */
  public void accept(byte[] pieces) {
    accept(pieces, true);
  }

  /** Pieces of runs whose start it has not taken are passed over. */
  void accept(byte[] pieces, boolean takesNewRuns) {
    try {
      for (Pieces piece = new Pieces(pieces); piece.next(); ) {
        boolean wanted =
            (piece.flags & Pieces.CONTINUED) != 0 ? open.get(piece.encoding) : takesNewRuns;
        if (wanted && piece.flags == 0 && !isOpen()) {
          sink.run(
              piece.offset,
              piece.length,
              piece.encoding,
              pieces,
              piece.textStart,
              piece.textLength);
        } else if (wanted) {
          hold(piece);
        }
      }
    } catch (IOException e) {
      throw Failure.writing("a long run in " + folder.get() + " (spark.local.dir)", e);
    }
  }

  private void hold(Pieces piece) throws IOException {
    int encoding = piece.encoding;
    if (!open.get(encoding)) {
      order.write(
          ByteBuffer.allocate(1 + Long.BYTES).put((byte) encoding).putLong(piece.offset).array());
      firstWaiting = waitingRuns++ == 0 ? piece.offset : firstWaiting;
      lengths[encoding] = 0;
      sizes[encoding] = 0;
    }
    spools[2 * encoding].write(piece.bytes, piece.textStart, piece.textLength);
    lengths[encoding] += piece.length;
    sizes[encoding] += piece.textLength;
    waitingBytes += piece.length;
    open.set(encoding, (piece.flags & Pieces.OPEN) != 0);
    if (!open.get(encoding)) {
      spools[2 * encoding + 1].write(
          ByteBuffer.allocate(2 * Long.BYTES)
              .putLong(lengths[encoding])
              .putLong(sizes[encoding])
              .array());
    }
    if (open.isEmpty()) {
      release();
    }
  }

  private void release() throws IOException {
    DataInputStream runs = order.read();
    DataInputStream[] streams = new DataInputStream[spools.length];
    for (int i = 0; i < streams.length; i++) {
      streams[i] = spools[i].read();
    }
    for (; waitingRuns > 0; waitingRuns--) {
      int encoding = runs.readByte();
      long offset = runs.readLong();
      long length = streams[2 * encoding + 1].readLong();
      long size = streams[2 * encoding + 1].readLong();
      if (size > Spool.IN_MEMORY) {
        sink.longRun(offset, length, encoding, streams[2 * encoding], size);
      } else {
        sink.run(
            offset, length, encoding, streams[2 * encoding].readNBytes((int) size), 0, (int) size);
      }
    }
    waitingBytes = 0;
    close();
  }

  @Override
  public void close() {
    try {
      order.close();
      for (Spool spool : spools) {
        spool.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
