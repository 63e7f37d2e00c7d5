package dev.bytemill.io.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The few things that Bytemill needs of a file system. Implementations are thread-safe. */
public interface Store {
  /** Looks a name up; null if nothing has it. A store that cannot tell throws. */
  @Nullable FileEntry stat(Location location) throws IOException;

  /**
   * The entries of a directory, in no particular order. One that cannot be looked up has a {@link
   * FileEntry#problem}. A denied listing throws {@link java.nio.file.AccessDeniedException}. A
   * missing directory throws {@link NoSuchFileException} or {@link java.io.FileNotFoundException}.
   */
  List<FileEntry> list(Location directory) throws IOException;

  /** Some names of a directory, which costs a local disk no look-up for each. */
  default List<Location> names(Location directory, Predicate<String> wanted) throws IOException {
    return list(directory).stream()
        .map(FileEntry::location)
        .filter(child -> wanted.test(child.name()))
        .toList();
  }

  /** One text for all spellings of a location, which need not exist. Links are followed. */
  String canonical(Location location) throws IOException;

  /** A text that is equal for two entries exactly if they are the same file. */
  String identity(FileEntry file) throws IOException;

  /** Null where the store has no permissions. */
  @Nullable Permissions permissions(Location location) throws IOException;

  /**
   * Sets the mode, and the owner and the group where this user may. Returns false if the user or
   * the file system may not set them all as asked. Any other error is thrown.
   */
  boolean setPermissions(Location location, Permissions permissions) throws IOException;

  /** Asks the system to forget the bytes of a synced file, so that they are read from the disk. */
  default void dropCache(Location file) throws IOException {}

  /**
   * Checks, before any work, that something in a folder could be renamed to each of some names. All
   * are canonical, and their directories exist.
   *
   * @throws java.nio.file.FileSystemException with the name as its file, and the cause and what to
   *     do as its reason
   */
  default void checkMovable(Location folder, List<Location> names) throws IOException {}

  /** Makes the names in a directory durable. */
  default void sync(Location directory) throws IOException {}

  /**
   * Lets the files that are written below a folder from now on be made durable in one step; null if
   * they cannot be.
   */
  default @Nullable JointForce forceTogether(Location folder) throws IOException {
    return null;
  }

  /** Opens a file or a device for reading at any position. */
  OpenFile open(FileEntry file) throws IOException;

  /** The hosts that hold a range of a file, in offset order; empty where that has no meaning. */
  List<Block> blocks(FileEntry file, long start, long end) throws IOException;

  /** Creates a new file in an existing directory. Its bytes are durable once it is closed. */
  default OutputStream create(Location file) throws IOException {
    return create(file, 0666);
  }

  /** The same, with a mode from the start, less the umask. A store without modes ignores it. */
  OutputStream create(Location file, int mode) throws IOException;

  /** Opens a file or device that exists, for writing at any position. Only a local disk can. */
  default EditableFile edit(Location file) throws IOException {
    throw new IOException("this store cannot write into a file");
  }

  /** The size of the blocks in which new files are stored, or 1 where that does not matter. */
  default long blockSize(Location folder) throws IOException {
    return 1;
  }

  /** Whether {@link #concat} is worth trying for this file. */
  default boolean canConcat(Location file) throws IOException {
    return false;
  }

  /**
   * Moves the bytes of some files to the end of the first, in one step, and removes those files.
   */
  default void concat(Location first, List<Location> rest) throws IOException {
    throw new IOException("this store cannot join files");
  }

  /** Null unless this is a store of objects, where an upload is the only way to replace one. */
  default @Nullable Uploads uploads(Location location) throws IOException {
    return null;
  }

  /** Whether a rename is one step, whatever it moves. */
  boolean renamesAtomically(Location location) throws IOException;

  void makeDirectories(Location directory) throws IOException;

  /**
   * Makes one directory in an existing one, with a mode as for {@link #create(Location, int)}. Only
   * on a local disk is the check for a free name part of the same step.
   *
   * @throws FileAlreadyExistsException if the name is taken
   */
  void makeDirectory(Location directory, int mode) throws IOException;

  /**
   * Moves a file or directory to a free name. HDFS, and a local disk with hard links, refuse a
   * taken name themselves; elsewhere it is looked up first. A local file is linked and then
   * unlinked, so a failure or a kill in between leaves it with both names.
   *
   * @throws FileAlreadyExistsException if the name is taken
   */
  void renameNew(Location from, Location to) throws IOException;

  /** Moves a file or directory. It replaces a file only if the store renames atomically. */
  void rename(Location from, Location to) throws IOException;

  /**
   * Removes a file or a whole tree, if it exists, even with read-only directories of this user in
   * it. Links are not followed.
   */
  void delete(Location location) throws IOException;

  /**
   * Gives a file that will never change a second name, by copying it if need be. A copy is never
   * open to more users than the file, and a local one keeps its modification time.
   */
  default void duplicate(Location from, Location to) throws IOException {
    Permissions permissions = permissions(from);
    OutputStream out = permissions == null ? create(to) : create(to, 0600);
    try {
      transfer(from, out);
      out.close();
    } finally {
      abandon(out);
    }
    if (permissions != null) {
      setPermissions(to, permissions);
    }
  }

  /** Writes all of a file to a stream. */
  default void transfer(Location from, OutputStream out) throws IOException {
    FileEntry entry = stat(from);
    if (entry == null) {
      throw new NoSuchFileException(from.text());
    }
    byte[] buffer = new byte[128 * 1024];
    try (OpenFile file = open(entry)) {
      for (long position = 0; position < entry.size(); ) {
        int n = file.read(position, buffer, 0, buffer.length);
        if (n < 0) {
          throw new EOFException();
        }
        out.write(buffer, 0, n);
        position += n;
      }
    }
  }

  /** Gives up a stream from {@link #create}, whose file is about to be removed. */
  static void abandon(OutputStream stream) {
    try {
      if (stream instanceof Abortable abortable) {
        abortable.abort();
      } else {
        stream.close();
      }
    } catch (IOException e) {
      return; // The job has failed already, or the stream was closed when it succeeded.
    }
  }

  /** A stream from {@link #create} that can be given up without making its bytes durable. */
  interface Abortable {
    void abort() throws IOException;
  }

  /** A file open for one thread's reading. */
  interface OpenFile extends Closeable {
    /** Reads at least one byte and at most {@code length}; -1 at the end. */
    int read(long position, byte[] buffer, int offset, int length) throws IOException;

    /**
     * Hears that the last read gave only zeros, and says how far from a position they are known to
     * go on.
     */
    default long afterZeros(long position) {
      return position;
    }
  }

  /** Makes many files durable at once. */
  interface JointForce extends Closeable {
    void force() throws IOException;
  }

  /** A file open for one thread's writing. */
  interface EditableFile extends Closeable {
    void write(long position, byte[] bytes, int offset, int length) throws IOException;

    /** Makes the file at least this long, with a hole. */
    void extend(long size) throws IOException;

    /** Makes all that was written durable. */
    void force() throws IOException;

    /** Reports the faults of writes so far, for a file that is made durable in another way. */
    void settle() throws IOException;
  }

  /** A run of bytes and the hosts that store it. */
  record Block(long start, long end, List<String> hosts) {}
}
