package dev.bytemill.io.publish.guard;

import static java.util.Objects.requireNonNull;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.SlicedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;

/**
 * Names for the process's open files, such as {@code /dev/stderr} and {@code /dev/fd/3}. The shell
 * has opened them already, so they are appended to and never replaced.
 */
public final class Descriptors {
  public static final int NONE = -1;

  /** As many links as Linux follows. */
  private static final int MAX_LINKS = 40;

  private Descriptors() {}

  /** The descriptor that a path leads to, or {@link #NONE}. */
  static int of(Path path) throws IOException {
    Path link = path;
    for (int depth = 0; depth < MAX_LINKS && isLink(link); depth++) {
      Path folder = requireNonNull(link.getParent()).toRealPath();
      if (folder
          .toString()
          .matches("/proc/" + ProcessHandle.current().pid() + "(/task/\\d+)?/fd")) {
        // A number that the shell did not open may be one of the JVM's own jars.
        if (!Files.getPosixFilePermissions(link, LinkOption.NOFOLLOW_LINKS)
            .contains(PosixFilePermission.OWNER_WRITE)) {
          throw new IOException("that descriptor is not open for writing");
        }
        return Integer.parseInt(String.valueOf(link.getFileName()));
      }
      link = folder.resolve(Files.readSymbolicLink(link));
    }
    return NONE;
  }

  private static boolean isLink(Path path) throws IOException {
    FileEntry entry = Stores.LOCAL.stat(Location.of(path));
    return entry != null && entry.link();
  }

  /** Opens a pipe or a descriptor for writing. */
  public static OutputStream open(Target stream) throws IOException {
    return new SlicedOutputStream(
        stream.descriptor() == NONE
            ? Files.newOutputStream(stream.location().path(), StandardOpenOption.WRITE)
            : open(stream.descriptor()));
  }

  private static OutputStream open(int descriptor) throws IOException {
    if (descriptor != 1 && descriptor != 2) {
      return Files.newOutputStream(Path.of("/dev/fd/" + descriptor), StandardOpenOption.APPEND);
    }
    // Other lines go there too, so the descriptor's own position must move.
    return new FileOutputStream(descriptor == 1 ? FileDescriptor.out : FileDescriptor.err) {
      @Override
      public void close() {}
    };
  }
}
