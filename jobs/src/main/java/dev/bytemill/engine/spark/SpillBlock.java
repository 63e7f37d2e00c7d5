package dev.bytemill.engine.spark;

import dev.bytemill.engine.Spill;
import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.SparkEnv;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BlockResult;
import org.apache.spark.storage.BroadcastBlockId;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * Bytes in Spark's block manager. They count as part of the scan's broadcast, so that destroying
 * that removes them from every executor, also those of failed and speculative attempts.
 */
record SpillBlock(long broadcast, String name, long size) implements Spill, Serializable {
  private static final ClassTag<byte[]> BYTES = ClassTag$.MODULE$.apply(byte[].class);

  /** The block whose presence tells a task to stop. */
  static SpillBlock stopSign(long broadcast, long task) {
    return new SpillBlock(broadcast, "stop" + task, 0);
  }

  private BlockId id() {
    return new BroadcastBlockId(broadcast, name);
  }

  private static BlockManager manager() {
    return SparkEnv.get().blockManager();
  }

  void write(byte[] bytes) {
    try {
      if (!manager().putSingle(id(), bytes, StorageLevel.DISK_ONLY(), true, BYTES)) {
        throw new IOException("Spark's block manager refused them");
      }
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw Spill.failure("executor " + SparkEnv.get().executorId(), e);
    }
  }

  boolean exists() {
    return manager().master().contains(id());
  }

  @Override
  public byte @Nullable [] read() {
    try {
      scala.Option<BlockResult> found = manager().get(id(), BYTES);
      byte[] bytes = null;
      // Spark unlocks the block once its values are read to their end.
      while (found.isDefined() && found.get().data().hasNext()) {
        bytes = (byte[]) found.get().data().next();
      }
      return bytes;
    } catch (Exception e) {
      return null; // A fetch fails in many ways when the executor is going away.
    }
  }

  @Override
  public void delete() {
    try {
      manager().master().removeBlock(id());
    } catch (Exception e) {
      return; // It goes with the broadcast, at the latest.
    }
  }
}
