package dev.bytemill.mapreduce;

import dev.bytemill.io.store.Stores;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.ChunkReader;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Partition;
import dev.bytemill.split.PartitionReader;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.InputSplit;
import org.jspecify.annotations.Nullable;

/**
 * Internal, and no part of the public API: lets the Spark engine read its own plan through the
 * input formats.
 */
public final class EngineAccess {
  private static final String PLAN = "bytemill.internal.plan";

  /** Splits are asked for in the JVM that planned them, so the configuration carries only a key. */
  private static final Map<String, List<InputSplit>> PLANS = new ConcurrentHashMap<>();

  private EngineAccess() {}

  /**
   * Runs a step during which every format gives these partitions for this configuration.
   *
   * @param stores which tell the hosts of splits; null if hosts do not matter
   */
  public static <T> T withPlan(
      Configuration conf,
      String id,
      List<Partition> partitions,
      Framing framing,
      @Nullable Stores stores,
      Supplier<T> step) {
    conf.set(PLAN, id);
    PLANS.put(id, PlannedFormat.pack(partitions, framing, stores));
    try {
      return step.get();
    } finally {
      PLANS.remove(id);
    }
  }

  static @Nullable List<InputSplit> planned(Configuration conf) {
    return PLANS.get(conf.get(PLAN, ""));
  }

  /** The chunks behind the values of any of the formats. */
  public static ChunkFeed chunks(Iterator<?> values, Framing framing) {
    return new ChunkFeed() {
      private @Nullable PartitionReader whole;
      private byte @Nullable [] buffer;

      @Override
      public @Nullable Chunk next() {
        Chunk chunk = whole == null ? null : whole.next();
        if (chunk != null || !values.hasNext()) {
          return chunk;
        }
        Object value = values.next();
        if (value instanceof WholeFile file) {
          buffer =
              buffer == null ? ChunkReader.newBuffer(framing, ChunkReader.DEFAULT_BUFFER) : buffer;
          whole = new PartitionReader(List.of(file.split).iterator(), framing, file.stores, buffer);
          return whole.next();
        }
        return value instanceof RecordBatch batch ? batch.chunk : ((ByteRange) value).chunk;
      }

      @Override
      public void close() {
        if (whole != null) {
          whole.close();
        }
      }
    };
  }
}
