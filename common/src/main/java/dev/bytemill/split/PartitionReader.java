package dev.bytemill.split;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.KeptOpen;
import dev.bytemill.io.store.Stores;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads split after split through one buffer. */
public final class PartitionReader implements ChunkFeed {
  private final Iterator<Split> splits;
  private final Framing framing;
  private final Stores stores;
  private final byte[] buffer;
  private final KeptOpen kept = new KeptOpen();
  private @Nullable ChunkReader current;

  public PartitionReader(Iterator<Split> splits, Framing framing, Stores stores) {
    this(splits, framing, stores, ChunkReader.newBuffer(framing, ChunkReader.DEFAULT_BUFFER));
  }

  /** Reads through a buffer from {@link ChunkReader#newBuffer}. */
  public PartitionReader(Iterator<Split> splits, Framing framing, Stores stores, byte[] buffer) {
    this.splits = splits;
    this.framing = framing;
    this.stores = stores.keeping(kept);
    this.buffer = buffer;
  }

  /** Reads one input from start to end. */
  public static PartitionReader of(Input input, Framing framing, Stores stores) {
    return new PartitionReader(List.of(Split.of(input)).iterator(), framing, stores);
  }

  @Override
  public @Nullable Chunk next() {
    try {
      return read();
    } catch (Failure e) {
      if (current != null) {
        current.skipRest();
      }
      throw e;
    }
  }

  private @Nullable Chunk read() {
    Chunk chunk = current == null ? null : current.next();
    if (chunk == null) {
      closeSplit();
      if (splits.hasNext()) {
        current = new ChunkReader(splits.next(), framing, stores, buffer);
        chunk = current.next();
      }
    }
    return chunk;
  }

  @Override
  public void close() {
    try (kept) {
      closeSplit();
    }
  }

  private void closeSplit() {
    ChunkReader open = current;
    current = null;
    if (open != null) {
      open.close();
    }
  }
}
