package dev.bytemill.format.table;

import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** Where a task's rows go: back to the driver, or into a file of the task's own. */
public interface RowOutput extends Serializable {
  /** {@code heap} is the writer's share of the JVM's heap. */
  Rows open(List<Column> columns, Stores stores, long heap) throws IOException;

  /** What a message calls it. */
  String name();

  /** Part of a checkpoint's key. */
  String fingerprint();

  /** The rows of one fold. */
  interface Rows extends AutoCloseable {
    ValueSink sink();

    void endRow() throws IOException;

    /** A sink for each column, if rows may be given a column at a time; otherwise none. */
    default List<? extends ValueSink> columns() {
      return List.of();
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

  /** Text for the driver, or the names of files, and how many CSV texts got an apostrophe. */
  record Written(List<byte[]> text, List<String> parts, long guarded) {}
}
