package dev.bytemill.io.system;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * Look-ups of local paths that answer yes or no, or throw. Those of {@link Files} answer no when
 * they cannot tell, so the build forbids them.
 */
public final class LocalFiles {
  private LocalFiles() {}

  /** Whether this user may add names to a directory. */
  public static boolean isWritable(Path directory) throws IOException {
    try {
      directory
          .getFileSystem()
          .provider()
          .checkAccess(directory, AccessMode.WRITE, AccessMode.EXECUTE);
      return true;
    } catch (AccessDeniedException e) {
      return false;
    }
  }

  /** The attributes of what is at a path; null if nothing is. */
  public static @Nullable BasicFileAttributes find(Path path, LinkOption... options)
      throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class, options);
    } catch (IOException e) {
      if (leadsNowhere(e)) {
        return null;
      }
      throw e;
    }
  }

  public static boolean exists(Path path, LinkOption... options) throws IOException {
    return find(path, options) != null;
  }

  public static boolean isDirectory(Path path, LinkOption... options) throws IOException {
    BasicFileAttributes found = find(path, options);
    return found != null && found.isDirectory();
  }

  /** Whether a failure proves that a path names nothing: it is missing, loops or passes a file. */
  public static boolean leadsNowhere(IOException failure) {
    return failure instanceof NoSuchFileException || Errno.is(failure, Errno.ENOTDIR, Errno.ELOOP);
  }

  /** As {@link Files#setLastModifiedTime}, which opens the file and may fail to close it. */
  public static void setModified(Path path, FileTime time) throws IOException {
    declared(() -> Files.setLastModifiedTime(path, time));
  }

  /** Some calls to the JDK. */
  public interface Calls {
    void run() throws IOException;
  }

  /**
   * Where the JDK fails to close a descriptor of its own, it throws an internal checked exception
   * that no method declares. This turns it into an {@link IOException}.
   */
  public static void declared(Calls calls) throws IOException {
    try {
      calls.run();
    } catch (IOException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
