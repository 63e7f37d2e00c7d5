package dev.bytemill.io.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.bytemill.io.system.Errno;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.io.system.LocalFiles;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Lists, links, moves and removes the names in local directories. */
final class LocalNames {
  private static final Set<PosixFilePermission> OWNER_ALL = LocalModes.atCreation(0700).value();

  private LocalNames() {}

  static List<Location> list(Path directory, Predicate<String> wanted) throws IOException {
    return paths(directory).stream()
        .map(Location::of)
        .filter(child -> wanted.test(child.name()))
        .toList();
  }

  static List<Path> paths(Path directory) throws IOException {
    List<Path> entries = new ArrayList<>();
    LocalFiles.declared(
        () -> {
          try (DirectoryStream<Path> paths = Files.newDirectoryStream(directory)) {
            for (Path path : paths) {
              entries.add(path);
            }
          } catch (DirectoryIteratorException e) {
            throw e.getCause();
          }
        });
    return entries;
  }

  /** See {@link Store#renameNew}. */
  static void renameNew(Path from, Path to) throws IOException {
    if (!Files.readAttributes(from, BasicFileAttributes.class, NOFOLLOW_LINKS).isDirectory()
        && link(from, to)) {
      Files.deleteIfExists(from);
      return;
    }
    if (isTaken(to)) {
      throw new FileAlreadyExistsException(FileNames.of(to));
    }
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException e) {
      if (Errno.is(e, Errno.ENOTEMPTY) || isTaken(to)) {
        throw (IOException) new FileAlreadyExistsException(FileNames.of(to)).initCause(e);
      }
      throw e;
    }
  }

  private static boolean isTaken(Path path) throws IOException {
    try {
      Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      return true;
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** Gives a file a second name. Returns false if the file system allows no such link. */
  static boolean link(Path existing, Path name) throws IOException {
    try {
      Files.createLink(name, existing);
      return true;
    } catch (FileSystemException e) {
      // Some SMB servers answer every link with "permission denied".
      if (e instanceof AccessDeniedException
          || Errno.is(e, Errno.EPERM, Errno.ENOTSUP, Errno.ENOSYS, Errno.EMLINK, Errno.EXDEV)) {
        return false;
      }
      throw e;
    }
  }

  static void delete(Path path) throws IOException {
    try {
      PosixFileAttributes found =
          Files.readAttributes(path, PosixFileAttributes.class, NOFOLLOW_LINKS);
      if (found.isDirectory()) {
        if (!found.permissions().containsAll(OWNER_ALL)) {
          LocalModes.trySet(path, "unix:mode", 0700);
        }
        for (Path child : paths(path)) {
          delete(child);
        }
      }
      Files.delete(path);
    } catch (NoSuchFileException e) {
      return; // It is gone already.
    }
  }
}
