package dev.bytemill.write;

import dev.bytemill.source.NameFilter;
import dev.bytemill.store.Entry;
import dev.bytemill.store.Location;
import dev.bytemill.store.Part;
import dev.bytemill.store.Store;
import dev.bytemill.store.Stores;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder beside a target, where output waits until it is whole. Its name is {@code
 * .bytemill-HASH-TOKEN.tmp}, with a hash of the target's name.
 *
 * <p>On a local disk its owner holds a lock in it, so that a later run can tell what a killed one
 * left from what a living one is writing. Other stores have no locks: there, a run takes over from
 * any earlier one with the same target, which then fails.
 */
public final class Staging implements AutoCloseable {
  private static final String LOCK = "lock";

  /** Starts the token of a folder that a checkpoint refers to. */
  private static final String RESUMABLE = "r";

  private static final Duration TIME_TO_LOCK = Duration.ofMinutes(1);

  /** Closing any channel of a file drops the process's lock on it, so ours are never probed. */
  private static final Set<Location> OWN = ConcurrentHashMap.newKeySet();

  private final Store store;
  private final Location folder;
  private @Nullable FileChannel lock;
  private boolean keep;
  private boolean closed;

  private Staging(Store store, Location folder, boolean keep) {
    this.store = store;
    this.folder = folder;
    this.keep = keep;
  }

  /** Makes staging folders; see {@link Publisher#stage}. */
  interface Maker {
    Staging stage(Location directory, String name, @Nullable String resumeKey) throws IOException;
  }

  /** Makes the folder, and removes those that dead runs left. */
  static Staging in(Location directory, String name, Stores stores, @Nullable String resumeKey)
      throws IOException {
    String prefix = ".bytemill-" + HexFormat.of().toHexDigits(name.hashCode()) + "-";
    String token = resumeKey == null ? Part.uniqueName() : RESUMABLE + resumeKey;
    Staging staging =
        new Staging(
            stores.of(directory), directory.child(prefix + token + ".tmp"), resumeKey != null);
    if (directory.isLocal()) {
      staging.claim();
      sweepLocal(staging.store, directory.path(), prefix);
    } else {
      staging.store.makeDirectories(staging.folder);
      for (Entry entry : staging.store.list(directory)) {
        if (entry.location().name().startsWith(prefix)
            && NameFilter.isTemporary(entry.location().name())
            && !entry.location().equals(staging.folder)) {
          staging.store.discard(entry.location());
        }
      }
    }
    return staging;
  }

  private void claim() throws IOException {
    if (!OWN.add(folder)) {
      throw new IOException("another run is writing it");
    }
    try {
      if (!keep || !Files.isDirectory(folder.path())) {
        Files.createDirectory(folder.path());
      }
      lock =
          FileChannel.open(
              folder.path().resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(lock)) {
        keep = true;
        throw new IOException("another run is writing it");
      }
      // A lock file with content has been locked, so whoever can lock it next has outlived its
      // owner.
      lock.write(ByteBuffer.allocate(1), 0);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException e) {
      return true; // Some network file systems have no locks; writing there must still work.
    }
  }

  private static void sweepLocal(Store store, Path directory, String ownPrefix) {
    try (DirectoryStream<Path> paths =
        Files.newDirectoryStream(
            directory, path -> NameFilter.isTemporary(Objects.toString(path.getFileName())))) {
      for (Path path : paths) {
        Location other = Location.of(path);
        boolean awaited =
            other.name().contains("-" + RESUMABLE) && !other.name().startsWith(ownPrefix);
        if (!awaited && !OWN.contains(other) && isAbandoned(path)) {
          store.delete(other);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      return; // Tidying is a courtesy; what another user left is not this job's fault.
    }
  }

  private static boolean isAbandoned(Path folder) throws IOException {
    Path lockFile = folder.resolve(LOCK);
    if (!Files.exists(lockFile) || Files.size(lockFile) == 0) {
      return Files.getLastModifiedTime(folder)
          .toInstant()
          .plus(TIME_TO_LOCK)
          .isBefore(Instant.now());
    }
    if (!Files.isWritable(lockFile)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.WRITE)) {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  public Location folder() {
    return folder;
  }

  /** What earlier runs with the same key left in the folder. */
  public List<Entry> entries() throws IOException {
    return kept()
        ? store.list(folder).stream()
            .filter(entry -> !entry.location().name().equals(LOCK))
            .toList()
        : List.of();
  }

  /** Whether the folder will outlive this run. */
  public synchronized boolean kept() {
    return keep;
  }

  /** Has {@link #close} remove the folder even if a checkpoint refers to it. */
  public synchronized void release() {
    keep = false;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    // A cancelled task may still add a file; whatever stays after that is swept by the next run.
    boolean done = keep;
    for (int attempt = 0; attempt < 3 && !done; attempt++) {
      done = succeeds(() -> store.discard(folder));
    }
    if (lock != null) {
      succeeds(lock);
    }
    OWN.remove(folder);
  }

  private static boolean succeeds(Closeable step) {
    try {
      step.close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
