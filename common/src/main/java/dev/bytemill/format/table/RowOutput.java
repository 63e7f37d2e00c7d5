package dev.bytemill.format.table;

import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a task's rows go: back to the driver, into a file of the task's own, or into Spark's
 * vectors.
 */
public interface RowOutput extends Serializable {
  /** {@code heap} is the writer's share of the JVM's heap. */
  Rows open(List<Column> columns, Stores stores, long heap) throws IOException;

  /** Whether the rows wait in memory until a fold ends, and so count against its budget. */
  default boolean inMemory() {
    return false;
  }

  /** What a message calls it. */
  String name();

  /** Part of a checkpoint's key. */
  String fingerprint();

  /** The rows of one fold. */
  interface Rows extends AutoCloseable {
    ValueSink sink();

    void endRow() throws IOException;

    /** A sink for each column, if rows may be given a column at a time; otherwise null. */
    default @Nullable List<? extends ValueSink> columns() {
      return null;
    }

    /** Ends some rows, whose values have all gone to {@link #columns}. */
    default void endRows(int count) throws IOException {
      throw new UnsupportedOperationException();
    }

    /** Takes back the row that was begun, if rows are of any use without those that follow. */
    default boolean dropRow() {
      return false;
    }

    /** The bytes that wait in memory for the driver. */
    default long held() {
      return 0;
    }

    /** Makes the rows durable, and says where they are. */
    Written finish() throws IOException;

    @Override
    default void close() {}
  }

  /** Bytes for the driver, or the names of files, and how many CSV texts got an apostrophe. */
  record Written(List<byte[]> text, List<String> parts, long guarded) {
    public static final Written NONE = new Written(List.of(), List.of(), 0);
  }
}
