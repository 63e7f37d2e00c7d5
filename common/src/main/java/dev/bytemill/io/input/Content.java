package dev.bytemill.io.input;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that a job can read: a file, a stream, or something computed from others. It is a plain
 * value that travels to executors.
 */
public interface Content extends Serializable {
  /** The size of content that must be read to its end to be measured. */
  long UNKNOWN = -1;

  long size();

  /** The bytes that this takes where it is stored; 0 if even that is unknown. */
  default long storedSize() {
    return Math.max(0, size());
  }

  ByteSource open(Stores stores);

  /** Text that changes whenever the bytes may have; null if a change cannot be seen. */
  @Nullable String identity();

  /** Whether only the driver can read this, and only once, as with a pipe. */
  default boolean driverOnly() {
    return false;
  }

  /** Whether the same name means other bytes on another host, as with a device. */
  default boolean hostBound() {
    return false;
  }

  /** Whether working on it takes calls to a store other than a local disk. */
  default boolean remote() {
    FileEntry file = file();
    return file != null && !file.location().isLocal();
  }

  /** The stored file whose offsets these are, if there is one. */
  default @Nullable FileEntry file() {
    return null;
  }

  /** Content that is equal within a range, and cheaper to send to a task. */
  default Content narrow(long start, long end) {
    return this;
  }

  /** The first position, at or after this one, from which it is cheap to start reading. */
  default long nextBorder(long position) {
    return position;
  }

  /**
   * The stream that must be decoded from its start to reach these bytes, which may be this content
   * itself; null if there is none. One task reads all neighbouring inputs of a stream.
   */
  default @Nullable Content stream() {
    return null;
  }

  /** The file that this is, or else the first that it is made from. */
  default @Nullable FileEntry firstFile() {
    return file();
  }

  /** How many bytes of input are read to give {@code length} bytes of this. */
  default long cost(long length) {
    return length;
  }
}
