package dev.bytemill.io.store;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a store says of one name at one moment. Symbolic links are followed.
 *
 * @param size bytes, or -1 where only reading tells
 * @param modified nanoseconds since 1970
 * @param etag the store's own version mark, or empty; of a broken entry, its {@link #problem}
 * @param link whether the name itself is a symbolic link
 * @param inode a local file's number on its file system; otherwise 0
 * @param changed when a local file's inode last changed, in nanoseconds since 1970; otherwise 0
 * @param observer which process saw the last two, since another host may see others; otherwise 0
 * @param mode a local file's permission bits; otherwise 0
 * @param links how many names a local file has; otherwise 0
 */
public record FileEntry(
    Location location,
    Type type,
    long size,
    long modified,
    String etag,
    boolean link,
    long inode,
    long changed,
    int observer,
    int mode,
    int links)
    implements Serializable {

  /** An entry of a store that has no inodes. */
  public FileEntry(
      Location location, Type type, long size, long modified, String etag, boolean link) {
    this(location, type, size, modified, etag, link, 0, 0, 0, 0, 0);
  }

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
    /** A listed name that leads nowhere, such as a dangling link, or that cannot be looked up. */
    BROKEN
  }

  /** A name that is known to lead nowhere. */
  public static FileEntry broken(Location location, boolean link) {
    return new FileEntry(location, Type.BROKEN, -1, 0, "", link);
  }

  /** A listed name whose look-up failed. It may be anything, even a directory. */
  public static FileEntry unknown(Location location, boolean link, String problem) {
    return new FileEntry(location, Type.BROKEN, -1, 0, problem, link);
  }

  /** Why this listed name could not be looked up; null if it could. */
  public @Nullable String problem() {
    return type == Type.BROKEN && !etag.isEmpty() ? etag : null;
  }

  public boolean isDirectory() {
    return type == Type.DIRECTORY;
  }

  /** Whether size, modification time and etag agree. See also {@link Inodes}. */
  public boolean sameVersion(FileEntry other) {
    return size == other.size && modified == other.modified && etag.equals(other.etag);
  }
}
