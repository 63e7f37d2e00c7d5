package dev.bytemill.io.publish.ranged;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that tasks write in ranges, in any order and perhaps more than once. Its {@code toString}
 * is part of a checkpoint's key, and differs whenever what was written before is gone.
 */
public interface RangedOutput extends Serializable {
  /** What a range gives in place of its parts if the output no longer takes any. */
  String LOST_PART = "";

  /** Starts a range, in a task. */
  Range open(long position, Stores stores) throws IOException;

  /**
   * On the driver: makes the file out of the parts that its ranges gave, in order, and says where
   * it is. A join that was interrupted can be run again.
   *
   * @throws Lost if the parts no longer make a file of that size
   */
  default Location join(List<String> parts, long size, Stores stores) throws IOException {
    throw new IllegalStateException("what is written in place has no parts");
  }

  /** Whether a task on another host would write to something else. */
  default boolean hostBound() {
    return false;
  }

  /** Whether writing it takes calls to a store other than a local disk. */
  default boolean remote() {
    return false;
  }

  /** Whether only the driver can write it, from start to end. */
  default boolean driverOnly() {
    return false;
  }

  /** Consecutive bytes of the file. */
  interface Range extends AutoCloseable {
    void write(byte[] bytes, int offset, int length) throws IOException;

    /** Moves on past some zeros, if they are there without being written. */
    default boolean leaveHole(long length) {
      return false;
    }

    /** Whether the output no longer takes bytes, so that writing on is useless. */
    default boolean lost() {
      return false;
    }

    /** Makes the bytes durable, and returns what {@link #join} needs to know of them. */
    default List<String> finish() throws IOException {
      return List.of();
    }

    @Override
    void close() throws IOException;
  }

  /** Staged bytes are gone or damaged, so the file must be written again. */
  final class Lost extends IOException {
    private static final long serialVersionUID = 1L;

    public Lost(@Nullable Throwable cause) {
      super("its staged data was removed or damaged, or its upload has expired; run again", cause);
    }
  }
}
