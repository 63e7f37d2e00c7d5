package dev.bytemill.kernel.count;

import dev.bytemill.split.Chunk;

/** Adds one aspect of a chunk to a fold's counts. */
interface ChunkCounter {
  void count(Chunk chunk, Tally tally);
}
