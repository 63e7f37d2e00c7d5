package dev.bytemill.mapreduce;

import static java.util.Objects.requireNonNull;

import dev.bytemill.io.store.Stores;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.PartitionReader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hands over each chunk of a partition as one record. */
final class ChunkRecordReader<V> extends PackedReader<V> {
  private final Function<Chunk, V> wrap;
  private @Nullable PartitionReader reader;

  ChunkRecordReader(Function<Chunk, V> wrap) {
    this.wrap = wrap;
  }

  @Override
  void open(PackedSplit split, Stores stores) {
    reader = new PartitionReader(split.partition().splits().iterator(), split.framing(), stores);
  }

  @Override
  public boolean nextKeyValue() {
    Chunk chunk = requireNonNull(reader).next();
    if (chunk != null) {
      advance(
          new FileOffset(chunk.split().input().name(), chunk.offsetOf(chunk.from())),
          wrap.apply(chunk),
          chunk.length());
    }
    return chunk != null;
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
    }
  }
}
