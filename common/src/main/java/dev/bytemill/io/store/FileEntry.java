package dev.bytemill.io.store;

import java.io.Serializable;

/**
 * What a store says of one name at one moment. Symbolic links are followed.
 *
 * @param size bytes, or -1 where only reading tells
 * @param modified nanoseconds since 1970
 * @param etag the store's own version mark, or empty
 * @param link whether the name itself is a symbolic link
 */
public record FileEntry(
    Location location, Type type, long size, long modified, String etag, boolean link)
    implements Serializable {

  /** How an entry can be read. */
  public enum Type {
    FILE,
    DIRECTORY,
    /** A block device: sized and seekable, but with no sign of change. */
    DEVICE,
    /** A file that misstates its size, as in /proc, and is read from start to end. */
    UNSIZED,
    /** A pipe, a socket or a character device. */
    PIPE,
    /** A listed name that leads nowhere, such as a dangling link. */
    BROKEN
  }

  public boolean isDirectory() {
    return type == Type.DIRECTORY;
  }

  public boolean sameVersion(FileEntry other) {
    return size == other.size && modified == other.modified && etag.equals(other.etag);
  }
}
