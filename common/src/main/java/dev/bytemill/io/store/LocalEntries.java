package dev.bytemill.io.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.system.LocalFiles;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Says what a local name is. */
final class LocalEntries {
  private static final int TYPE_MASK = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;
  private static final int DIRECTORY = 0x4000;
  private static final int REGULAR = 0x8000;
  private static final int LINK = 0xA000;

  /** How many entries of a directory one thread looks up at a time. */
  private static final int SHARE = 2048;

  /** For each file system, by its device number: whether it is mounted under /sys. */
  private static final Map<Long, Boolean> UNDER_SYS = new ConcurrentHashMap<>();

  private LocalEntries() {}

  /** See {@link Store#list}. The entries of a large directory are looked up by several threads. */
  static List<FileEntry> list(Path directory) throws IOException {
    List<Path> paths = LocalNames.paths(directory);
    if (paths.size() <= SHARE) {
      return listed(paths);
    }
    List<List<Path>> shares = new ArrayList<>();
    for (int from = 0; from < paths.size(); from += SHARE) {
      shares.add(paths.subList(from, Math.min(paths.size(), from + SHARE)));
    }
    List<FileEntry> entries = new ArrayList<>(paths.size());
    Parallel.compute(shares, LocalEntries::listed, List::size).forEach(entries::addAll);
    return entries;
  }

  /** See {@link Store#stat}. */
  static @Nullable FileEntry stat(Location location) throws IOException {
    try {
      Path path = location.path();
      return describe(location, path, LocalStatus.of(path, NOFOLLOW_LINKS));
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private static int kind(LocalStatus status) {
    return status.mode() & TYPE_MASK;
  }

  private static List<FileEntry> listed(List<Path> paths) {
    List<FileEntry> entries = new ArrayList<>(paths.size());
    for (Path path : paths) {
      entries.add(listed(path));
    }
    return entries;
  }

  /** One bad name must not hide the rest of its directory, so its fault is kept in its entry. */
  private static FileEntry listed(Path path) {
    Location location = Location.of(path);
    boolean link = false;
    try {
      LocalStatus own = LocalStatus.of(path, NOFOLLOW_LINKS);
      link = kind(own) == LINK;
      return describe(location, path, own);
    } catch (NoSuchFileException e) {
      return FileEntry.broken(location, false);
    } catch (IOException e) {
      return FileEntry.unknown(location, link, Failure.reason(e));
    }
  }

  private static FileEntry describe(Location location, Path path, LocalStatus own)
      throws IOException {
    boolean link = kind(own) == LINK;
    LocalStatus status;
    try {
      status = link ? LocalStatus.of(path) : own;
    } catch (IOException e) {
      if (LocalFiles.leadsNowhere(e)) {
        return FileEntry.broken(location, true);
      }
      throw e;
    }
    FileEntry.Type type =
        switch (kind(status)) {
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
  private static boolean misstatesSize(Path path, LocalStatus status) throws IOException {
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
