package dev.bytemill.split;

import org.jspecify.annotations.Nullable;

/** The chunks of a partition's splits, in order. */
public interface ChunkFeed extends AutoCloseable {
  /**
   * The next chunk, or null after the last split. After a failure, it goes on with the next split.
   */
  @Nullable Chunk next();

  @Override
  void close();
}
