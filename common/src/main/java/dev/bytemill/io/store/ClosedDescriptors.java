package dev.bytemill.io.store;

import dev.bytemill.io.system.LocalFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Notices a name for a descriptor that the process was not started with. Its number then belongs to
 * a file that the JVM opened and kept: its image of modules, or a jar.
 */
final class ClosedDescriptors {
  private static final Pattern NUMBERED = Pattern.compile("/(dev|proc/self)/fd/[1-9]\\d*");
  private static final Set<String> NAMES = Set.of("/dev/stdin", "/dev/fd/0", "/proc/self/fd/0");
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  private ClosedDescriptors() {}

  /** Fails if a location names a descriptor, and that is closed. */
  static void check(Location location) throws IOException {
    if (!location.text().startsWith("/dev/") && !location.text().startsWith("/proc/")) {
      return;
    }
    // The launcher sets the property, and fills the descriptor. spark-submit does neither.
    if (NAMES.contains(location.text())
        && (Boolean.getBoolean("bytemill.stdin.closed") || isTakenByTheJvm())) {
      throw new IOException("standard input is closed; name a file, or pipe one in");
    } else if (NUMBERED.matcher(location.text()).matches() && isOwnCode(location.path())) {
      throw new IOException("that descriptor was not open when the command started; name a file");
    }
  }

  private static boolean isOwnCode(Path descriptor) throws IOException {
    if (!LocalFiles.exists(descriptor)) {
      return false;
    }
    Path file = Files.readSymbolicLink(descriptor);
    for (String entry : System.getProperty("java.class.path", "").split(":", -1)) {
      Path jar = Path.of(entry);
      if (entry.endsWith(".jar") && LocalFiles.exists(jar) && jar.toRealPath().equals(file)) {
        return true;
      }
    }
    return isImage(descriptor);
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
