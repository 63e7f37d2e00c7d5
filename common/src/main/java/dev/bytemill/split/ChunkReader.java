package dev.bytemill.split;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.store.Stores;
import dev.bytemill.simd.Simd;
import dev.bytemill.simd.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads one split as a series of chunks. Even an empty split gives one. */
public final class ChunkReader implements AutoCloseable {
  /** The JDK's native buffer and ours then fit in a 512 KiB level-2 cache together. */
  public static final int DEFAULT_BUFFER = 128 * 1024;

  private final Split split;
  private final Framing framing;
  private final Stores stores;
  private final ByteSource source;
  private final int capacity;
  private final int front;
  private final Chunk chunk;
  private final byte[] bytes;
  private long position;

  /** Valid bytes before and from {@code front}, which is the index of {@code position}. */
  private int behind;

  private int filled;

  /** Bytes after the current chunk that need no reading. */
  private long skipped;

  private boolean started;
  private boolean exhausted;
  private boolean finished;

  /** Opens a split, in a buffer from {@link #newBuffer} with the same framing. */
  public ChunkReader(Split split, Framing framing, Stores stores, byte[] buffer) {
    this.split = split;
    this.framing = framing;
    this.stores = stores;
    this.bytes = buffer;
    this.front = framing.before();
    this.capacity = buffer.length - front - framing.after() - Chunk.PADDING;
    this.chunk = new Chunk(this, buffer);
    this.position = split.start();
    this.source = split.input().content().open(stores);
  }

  /** A buffer for chunks of about {@code size} bytes, or more where wide margins would dominate. */
  public static byte[] newBuffer(Framing framing, int size) {
    int margins = framing.before() + framing.after();
    int units = Math.max(1, Math.max(size, margins > 1024 ? 2 * margins : 0) / framing.unit());
    return new byte[units * framing.unit() + margins + Chunk.PADDING];
  }

  /** The next chunk, or null after the last. */
  public @Nullable Chunk next() {
    if (finished) {
      return null;
    }
    if (started) {
      shift(chunk.to() - front);
      if (skipped > 0) {
        // The buffer holds only zeros, as does all that lies before the new position.
        behind = (int) Math.min(front, behind + skipped);
        position += skipped;
        filled = 0;
        skipped = 0;
      }
    } else {
      start();
    }
    long left = split.end() - position;
    fill(left);
    int owned =
        (int) Math.min(Math.min(capacity, left), exhausted ? filled : filled - framing.after());
    finished = owned == left || (exhausted && owned == filled);
    if (finished) {
      source.verify();
    } else {
      owned -= owned % framing.unit();
    }
    Arrays.fill(bytes, front + filled, front + filled + Chunk.PADDING, (byte) 0);
    chunk.set(position, front - behind, front, front + owned, front + filled, finished);
    return chunk;
  }

  private void start() {
    started = true;
    behind = (int) Math.min(front, position - split.input().start());
    Arrays.fill(bytes, 0, front - behind, (byte) 0);
    if (source.fill(position - behind, bytes, front - behind, behind) < behind) {
      throw Failure.data(
          split.input().name()
              + ": it ends before offset "
              + position
              + ", which was read before; run again when nothing is writing to it");
    }
    if (!split.input().sized() && split.start() == split.end()) {
      source.read(position, bytes, front, 0); // Fails if the stream ends before this offset.
    }
  }

  private void shift(int used) {
    System.arraycopy(bytes, used, bytes, 0, front + filled - used);
    behind = Math.min(front, behind + used);
    filled -= used;
    position += used;
  }

  private void fill(long left) {
    long inputLeft = split.input().end() - position;
    int wanted = (int) Math.min(Math.min(capacity, left) + framing.after(), inputLeft);
    // A pipe may stay silent for long, so what it has given is worked on at once.
    int enough =
        split.input().content().driverOnly()
            ? Math.min(wanted, framing.unit() + framing.after())
            : wanted;
    while (!exhausted && filled < enough) {
      int n = source.read(position + filled, bytes, front + filled, wanted - filled);
      exhausted = n < 0;
      filled += Math.max(n, 0);
    }
    exhausted |= filled == inputLeft;
  }

  long holeAhead() {
    if (finished
        || exhausted
        || Words.getLong(bytes, front) != 0
        || Simd.LOOPS.skipZeros(bytes, chunk.floor(), chunk.limit()) < chunk.limit()) {
      return 0;
    }
    long zerosEnd = Math.min(source.afterZeros(position + filled), split.input().end());
    // The split keeps a last chunk, with which it is verified.
    long length =
        Math.min(zerosEnd - framing.after(), split.end() - 1) - chunk.offsetOf(chunk.to());
    return zerosEnd <= position + filled || length < framing.unit()
        ? 0
        : length - length % framing.unit();
  }

  void skip(long length) {
    skipped = length;
  }

  Split split() {
    return split;
  }

  Framing framing() {
    return framing;
  }

  Stores stores() {
    return stores;
  }

  byte[] head() {
    return source.head();
  }

  void verify() {
    source.verify();
  }

  void skipRest() {
    finished = true;
  }

  @Override
  public void close() {
    source.close();
  }
}
