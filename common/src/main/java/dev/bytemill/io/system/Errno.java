package dev.bytemill.io.system;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells the errors of the local system apart. Java gives no error number, only the system's message
 * in the user's language. So a message is compared with the English one, and then with what the
 * system says of that error here. An error that cannot be recognised matches nothing, which leaves
 * it a failure.
 */
public enum Errno {
  EPERM(1, "Operation not permitted"),
  EXDEV(18, "Invalid cross-device link", "Cross-device link"),
  ENOTDIR(20, "Not a directory"),
  EINVAL(22, "Invalid argument"),
  ENOSPC(28, "No space left on device"),
  EMLINK(31, "Too many links"),
  ENAMETOOLONG(36, "File name too long", "Filename too long"),
  ENOSYS(38, "Function not implemented"),
  ENOTEMPTY(39, "Directory not empty"),
  ELOOP(40, "Too many levels of symbolic links", "Symbolic link loop"),
  ENOTSUP(95, "Operation not supported", "Not supported"),
  EDQUOT(122, "Disk quota exceeded", "Disc quota exceeded", "Quota exceeded");

  /** Java adds this to the message of {@link #ELOOP}. */
  private static final String LOOP_SUFFIX = " or unable to access attributes of symbolic link";

  private final int linuxNumber;

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
  private final List<String> english;

  Errno(int linuxNumber, String... english) {
    this.linuxNumber = linuxNumber;
    this.english = List.of(english);
  }

  /** Whether the disk is full, or the user's quota on it. */
  public static boolean isFull(IOException failure) {
    return is(failure, ENOSPC, EDQUOT);
  }

  /** Whether a failure is one of some errors. */
  public static boolean is(IOException failure, Errno... errors) {
    String message = message(failure);
    for (Errno error : errors) {
      if (error.english.contains(message)
          || (Language.TRANSLATED && message.equals(error.translation()))) {
        return true;
      }
    }
    return false;
  }

  private static String message(IOException failure) {
    String message =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return Objects.toString(message, "").replace(LOOP_SUFFIX, "");
  }

  /** Native calls take long to load, so they are left alone where the system speaks English. */
  private static final class Language {
    static final boolean TRANSLATED = !ENOTDIR.english.contains(String.valueOf(ENOTDIR.provoke()));
  }

  private @Nullable String translation() {
    String provoked = provoke();
    return provoked == null && Libc.isAvailable() ? Libc.message(linuxNumber) : provoked;
  }

  /** The message of a harmless call that fails with this error; null if none is known. */
  private @Nullable String provoke() {
    try {
      switch (this) {
        case EPERM -> Files.setAttribute(Path.of("/proc/self/stat"), "unix:mode", 0444);
        case ENOTDIR -> Files.size(Path.of("/dev/null/child"));
        case EINVAL -> {
          try (FileChannel proc = FileChannel.open(Path.of("/proc"))) {
            proc.force(true);
          }
        }
        case ENOSPC -> {
          try (FileChannel full =
              FileChannel.open(Path.of("/dev/full"), StandardOpenOption.WRITE)) {
            full.write(ByteBuffer.allocate(1));
          }
        }
        default -> {}
      }
      return null;
    } catch (IOException e) {
      String message = message(e);
      return message.isEmpty() ? null : message;
    }
  }
}
