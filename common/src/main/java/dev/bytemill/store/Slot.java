package dev.bytemill.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that tasks write in ranges, in any order and perhaps more than once. Its {@code toString}
 * is part of a checkpoint's key, and differs whenever what was written before is gone.
 */
public interface Slot extends Serializable {
  /** Starts a range, in a task. */
  Range open(long position, Stores stores) throws IOException;

  /**
   * On the driver: makes the file out of the parts that its ranges gave, in order, and says where
   * it is.
   */
  Location join(List<String> parts, Stores stores) throws IOException;

  /** Whether a task on another host would write to something else. */
  default boolean hostBound() {
    return false;
  }

  /** Whether only the driver can write it, from start to end. */
  default boolean driverOnly() {
    return false;
  }

  /** Consecutive bytes of the file. */
  interface Range extends AutoCloseable {
    void write(byte[] bytes, int offset, int length) throws IOException;

    /** Makes the bytes durable, and returns what {@link #join} needs to know of them. */
    List<String> finish() throws IOException;

    @Override
    void close() throws IOException;
  }

  /**
   * What a store is asked for.
   *
   * @param folder the staging folder, in which all of the slot's own names start with {@code id}
   * @param size bytes, or -1 if one task will write them until they end
   * @param grain from {@link Store#grain}
   * @param target where the file may be at once when it is joined, if that saves a copy; or null
   * @param resumed whether an earlier run prepared it
   */
  record Request(
      Location folder,
      String id,
      long size,
      long grain,
      @Nullable Location target,
      boolean resumed) {
    /** An id says what is written, in 32 hex digits, and then which try at it this is. */
    public static final Pattern ID = Pattern.compile("(\\p{XDigit}{32})-\\p{XDigit}{32}");

    /** The file whose presence says that the slot is prepared and has not been joined. */
    public Location marker() {
      return folder.child(id);
    }

    /** Where the joined file goes, unless that is the target. */
    public Location whole() {
      return folder.child(id + ".whole");
    }
  }
}
