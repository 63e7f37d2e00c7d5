package dev.bytemill.io.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.system.LocalFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Says what a local name is. */
final class LocalEntries {
  private static final int TYPE_MASK = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;
  private static final int DIRECTORY = 0x4000;
  private static final int REGULAR = 0x8000;
  private static final int LINK = 0xA000;

  /** For each file system, by its device number: whether it is mounted under /sys. */
  private static final Map<Long, Boolean> UNDER_SYS = new ConcurrentHashMap<>();

  private LocalEntries() {}

  /** What one call of stat tells. */
  private record Status(
      int mode, long size, long modified, long inode, long changed, long device, int links) {
    int kind() {
      return mode & TYPE_MASK;
    }

    static Status of(Path path, LinkOption... options) throws IOException {
      Map<String, Object> unix =
          Files.readAttributes(
              path, "unix:mode,size,lastModifiedTime,ino,ctime,dev,nlink", options);
      return new Status(
          (Integer) requireNonNull(unix.get("mode")),
          (Long) requireNonNull(unix.get("size")),
          ((FileTime) requireNonNull(unix.get("lastModifiedTime"))).to(TimeUnit.NANOSECONDS),
          (Long) requireNonNull(unix.get("ino")),
          ((FileTime) requireNonNull(unix.get("ctime"))).to(TimeUnit.NANOSECONDS),
          (Long) requireNonNull(unix.get("dev")),
          (Integer) requireNonNull(unix.get("nlink")));
    }
  }

  /** See {@link Store#stat}. */
  static @Nullable FileEntry stat(Location location) throws IOException {
    try {
      Path path = location.path();
      return describe(location, path, Status.of(path, NOFOLLOW_LINKS));
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  /** One bad name must not hide the rest of its directory, so its fault is kept in its entry. */
  static FileEntry listed(Location location) {
    boolean link = false;
    try {
      Path path = location.path();
      Status own = Status.of(path, NOFOLLOW_LINKS);
      link = own.kind() == LINK;
      return describe(location, path, own);
    } catch (NoSuchFileException e) {
      return FileEntry.broken(location, false);
    } catch (IOException e) {
      return FileEntry.unknown(location, link, Failure.reason(e));
    }
  }

  private static FileEntry describe(Location location, Path path, Status own) throws IOException {
    boolean link = own.kind() == LINK;
    Status status;
    try {
      status = link ? Status.of(path) : own;
    } catch (IOException e) {
      if (LocalFiles.leadsNowhere(e)) {
        return FileEntry.broken(location, true);
      }
      throw e;
    }
    FileEntry.Type type =
        switch (status.kind()) {
          case DIRECTORY -> FileEntry.Type.DIRECTORY;
          case REGULAR ->
              misstatesSize(path, status) ? FileEntry.Type.UNSIZED : FileEntry.Type.FILE;
          case BLOCK_DEVICE -> FileEntry.Type.DEVICE;
          default -> FileEntry.Type.PIPE;
        };
    long size =
        switch (type) {
          case FILE -> status.size();
          case DEVICE -> deviceSize(path);
          default -> -1;
        };
    return new FileEntry(
        location,
        type,
        size,
        status.modified(),
        "",
        link,
        status.inode(),
        status.changed(),
        Inodes.OBSERVER,
        status.mode() & ~TYPE_MASK,
        status.links());
  }

  /**
   * Files in /proc claim no bytes, and files in /sys claim a page, whatever they hold. No task
   * reads an empty file, so a failure to read it here must be thrown.
   */
  private static boolean misstatesSize(Path path, Status status) throws IOException {
    long size = status.size();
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
    if (path.startsWith("/sys")) {
      return true;
    }
    try {
      Boolean known = UNDER_SYS.get(status.device());
      if (known == null) {
        known = path.toRealPath().startsWith("/sys");
        UNDER_SYS.put(status.device(), known);
      }
      return known;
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
