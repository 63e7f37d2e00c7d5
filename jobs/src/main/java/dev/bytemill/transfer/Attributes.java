package dev.bytemill.transfer;

import dev.bytemill.failure.Failure;
import dev.bytemill.store.Entry;
import dev.bytemill.store.Location;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a local copy keeps of a local source: its permissions, and if the bytes are the same, its
 * time.
 */
public record Attributes(Set<PosixFilePermission> mode, @Nullable FileTime modified) {
  /** Null if the source is not a local file or directory. */
  public static @Nullable Attributes of(@Nullable Entry source, boolean withTime) {
    if (source == null
        || !source.location().isLocal()
        || !(source.isDirectory() || source.type() == Entry.Type.FILE)) {
      return null;
    }
    try {
      return new Attributes(
          Files.getPosixFilePermissions(source.location().path()),
          withTime ? FileTime.from(source.modified(), TimeUnit.NANOSECONDS) : null);
    } catch (IOException e) {
      throw Failure.reading(source.location().text(), e);
    }
  }

  /** Keeps unfinished output as private as its source, while its owner can still write it. */
  void guard(Location location) throws IOException {
    if (location.isLocal()) {
      Set<PosixFilePermission> own = new HashSet<>(mode);
      own.addAll(
          PosixFilePermissions.fromString(
              Files.isDirectory(location.path()) ? "rwx------" : "rw-------"));
      setMode(location.path(), own);
    }
  }

  void apply(Location location) throws IOException {
    if (location.isLocal()) {
      if (modified != null) {
        Files.setLastModifiedTime(location.path(), modified);
      }
      setMode(location.path(), mode);
    }
  }

  private static void setMode(Path path, Set<PosixFilePermission> mode) throws IOException {
    try {
      Files.setPosixFilePermissions(path, mode);
    } catch (FileSystemException e) {
      // FAT and some network file systems have no modes, and refuse even the owner.
      if (!Files.exists(path)) {
        throw e;
      }
    }
  }
}
