package dev.bytemill.io.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.bytemill.failure.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Says what a local name is. */
final class LocalEntries {
  private static final int TYPE_MASK = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;

  private LocalEntries() {}

  /** See {@link Store#stat}. */
  static @Nullable FileEntry stat(Location location) throws IOException {
    try {
      return describe(location, read(location));
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  /** One bad name must not hide the rest of its directory, so its fault is kept in its entry. */
  static FileEntry listed(Location location) {
    boolean link = false;
    try {
      BasicFileAttributes own = read(location);
      link = own.isSymbolicLink();
      return describe(location, own);
    } catch (NoSuchFileException e) {
      return FileEntry.broken(location, false);
    } catch (IOException e) {
      return FileEntry.unknown(location, link, Failure.reason(e));
    }
  }

  private static BasicFileAttributes read(Location location) throws IOException {
    return Files.readAttributes(location.path(), BasicFileAttributes.class, NOFOLLOW_LINKS);
  }

  private static FileEntry describe(Location location, BasicFileAttributes own) throws IOException {
    Path path = location.path();
    boolean link = own.isSymbolicLink();
    BasicFileAttributes attributes = link ? LocalFiles.find(path) : own;
    if (attributes == null) {
      return FileEntry.broken(location, true);
    }
    FileEntry.Type type = type(path, attributes);
    long size =
        switch (type) {
          case FILE -> attributes.size();
          case DEVICE -> deviceSize(path);
          default -> -1;
        };
    return new FileEntry(
        location, type, size, attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS), "", link);
  }

  private static FileEntry.Type type(Path path, BasicFileAttributes attributes) throws IOException {
    if (attributes.isDirectory()) {
      return FileEntry.Type.DIRECTORY;
    }
    if (attributes.isRegularFile()) {
      return misstatesSize(path, attributes.size()) ? FileEntry.Type.UNSIZED : FileEntry.Type.FILE;
    }
    int mode = (Integer) Files.getAttribute(path, "unix:mode");
    return (mode & TYPE_MASK) == BLOCK_DEVICE ? FileEntry.Type.DEVICE : FileEntry.Type.PIPE;
  }

  /**
   * Files in /proc claim no bytes, and files in /sys claim a page, whatever they hold. No task
   * reads an empty file, so a failure to read it here must be thrown.
   */
  private static boolean misstatesSize(Path path, long size) throws IOException {
    if (size == 0) {
      try (InputStream in = Files.newInputStream(path)) {
        return path.startsWith("/proc") || (in.read() >= 0 && Files.size(path) == 0);
      } catch (AccessDeniedException e) {
        return false; // It may be only a target. An input's permissions are checked separately.
      }
    }
    if (size != 4096) {
      return false;
    }
    try {
      return path.toRealPath().startsWith("/sys");
    } catch (NoSuchFileException e) {
      return false; // A descriptor in /dev/fd can stand for a file that has no name any more.
    }
  }

  private static long deviceSize(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      return channel.size();
    }
  }
}
