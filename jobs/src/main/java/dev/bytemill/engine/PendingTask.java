package dev.bytemill.engine;

import dev.bytemill.split.Partition;
import java.util.ArrayDeque;
import java.util.Deque;

/** A partition that was handed to the engine, and whose outputs the driver has not all taken. */
public final class PendingTask<P> {
  private final long id;
  private final Partition partition;

  // The ResultQueue guards these two.
  final Deque<TaskOutput<P>> outputs = new ArrayDeque<>(1);
  boolean finished;

  volatile boolean dropped;
  private boolean recorded;

  PendingTask(long id, Partition partition) {
    this.id = id;
    this.partition = partition;
  }

  /** Ids rise in the order in which tasks are made. */
  public long id() {
    return id;
  }

  public Partition partition() {
    return partition;
  }

  /** Whether the outputs that are still to be taken are in the checkpoint already. */
  public boolean recorded() {
    return recorded;
  }

  public void markRecorded() {
    recorded = true;
  }
}
