package dev.bytemill.io.publish.stage;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The file lock that the owner of a local staging folder holds. The system frees it on a crash. */
public final class FolderLock {
  static final String NAME = "lock";

  private static final Duration TIME_TO_LOCK = Duration.ofMinutes(1);

  private FolderLock() {}

  /** Null if another process holds it. */
  static @Nullable Closeable take(Path folder) throws IOException {
    FileChannel lock =
        FileChannel.open(folder.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (tryLock(lock)) {
        // A lock file with content has been locked, so whoever locks it next has outlived its
        // owner.
        lock.write(ByteBuffer.allocate(1), 0);
        return lock;
      }
    } catch (IOException e) {
      lock.close();
      throw e;
    }
    lock.close();
    return null;
  }

  /** False if another run holds the lock, in this process or another. */
  public static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      return true; // Some network file systems have no locks; writing there must still work.
    }
  }

  /**
   * Whether no process that this machine's locks cover holds it, or is about to.
   *
   * @param makerGone whether the process that made the folder is known to have ended
   */
  static boolean isFree(Path folder, boolean makerGone) throws IOException {
    Path file = folder.resolve(NAME);
    FileEntry lock = Stores.LOCAL.stat(Location.of(file));
    if (lock == null || lock.size() == 0) {
      return makerGone
          || Files.getLastModifiedTime(folder)
              .toInstant()
              .plus(TIME_TO_LOCK)
              .isBefore(Instant.now());
    }
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
