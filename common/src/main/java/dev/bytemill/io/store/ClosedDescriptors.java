package dev.bytemill.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;

/**
 * Notices that the process was started with standard input closed. Descriptor 0 then belongs to the
 * first file that the JVM opened and kept, which is its image of modules.
 */
final class StandardInput {
  private static final Set<String> NAMES = Set.of("/dev/stdin", "/dev/fd/0", "/proc/self/fd/0");
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  private StandardInput() {}

  /** Fails if a location names standard input, and that is closed. */
  static void check(Location location) throws IOException {
    // The launcher sets the property, and fills the descriptor. spark-submit does neither.
    if (NAMES.contains(location.text())
        && (Boolean.getBoolean("bytemill.stdin.closed") || isTakenByTheJvm())) {
      throw new IOException("standard input is closed; name a file, or pipe one in");
    }
  }

  /** If the user redirected the image to it, the JVM has a second descriptor for that file. */
  private static boolean isTakenByTheJvm() throws IOException {
    if (!isImage(DESCRIPTORS.resolve("0"))) {
      return false;
    }
    for (Location other : LocalNames.list(DESCRIPTORS, name -> !name.equals("0"))) {
      if (isImage(other.path())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isImage(Path descriptor) throws IOException {
    try {
      Path file = Files.readSymbolicLink(descriptor);
      return file.endsWith("lib/modules")
          && Files.isSameFile(file, Path.of(System.getProperty("java.home"), "lib", "modules"));
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
