package dev.bytemill.engine.spark;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import scala.Tuple2;
import scala.runtime.AbstractFunction1;

/**
 * What Spark runs for each partition. Only Scala's {@code runJob} hands results over one by one,
 * and this is the form of it that links on both Scala versions.
 */
abstract class PartitionFunction
    extends AbstractFunction1<scala.collection.Iterator<Object>, byte[]> implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Works on the values of a partition, and returns an encoded {@link TaskReply} or nothing. */
  abstract byte[] run(TaskContext task, Iterator<Object> values);

  @Override
  public final byte[] apply(scala.collection.Iterator<Object> records) {
    return run(
        TaskContext.get(),
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return records.hasNext();
          }

          @Override
          public Object next() {
            return ((Tuple2<?, ?>) records.next())._2();
          }
        });
  }

  /** Spark counts input bytes only for Hadoop's own splits, so the UI is told here. */
  static void countInput(TaskContext task, long bytes) {
    task.taskMetrics().inputMetrics().incBytesRead(bytes);
  }
}
