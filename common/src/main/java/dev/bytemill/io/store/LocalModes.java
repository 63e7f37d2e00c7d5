package dev.bytemill.io.store;

import static java.util.Objects.requireNonNull;

import dev.bytemill.io.system.Errno;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and sets the owner, the group and the mode of local files. */
final class LocalModes {
  private static final int MODE_BITS = 07777;

  private LocalModes() {}

  static Permissions read(Path path) throws IOException {
    Map<String, Object> unix = Files.readAttributes(path, "unix:mode,uid,gid");
    return new Permissions(
        (Integer) requireNonNull(unix.get("mode")) & MODE_BITS,
        String.valueOf(unix.get("uid")),
        String.valueOf(unix.get("gid")));
  }

  /** See {@link Store#setPermissions}. */
  static boolean set(Path path, Permissions permissions) throws IOException {
    if (permissions.owner() == null
        && permissions.group() == null
        && (LocalStatus.of(path).mode() & MODE_BITS) == permissions.mode()) {
      return true; // Most files of a copy were created with their mode.
    }
    boolean groupSet = setId(path, "unix:gid", permissions.group());
    boolean ownerSet = setId(path, "unix:uid", permissions.owner());
    trySet(path, "unix:mode", permissions.safeMode(ownerSet, groupSet));
    // Some file systems accept a mode and do not keep it.
    return ownerSet && groupSet && read(path).mode() == permissions.mode();
  }

  private static boolean setId(Path path, String attribute, @Nullable String id)
      throws IOException {
    return id == null
        || trySet(path, attribute, Integer.parseInt(id))
        || Files.getAttribute(path, attribute).equals(Integer.parseInt(id));
  }

  /**
   * Returns false for a refusal. Only root may give a file away, a container may not know an ID,
   * and FAT and some network file systems refuse even the owner.
   */
  static boolean trySet(Path path, String attribute, int value) throws IOException {
    try {
      Files.setAttribute(path, attribute, value);
      return true;
    } catch (FileSystemException e) {
      if (e instanceof AccessDeniedException
          || Errno.is(e, Errno.EPERM, Errno.ENOTSUP, Errno.ENOSYS, Errno.EINVAL)) {
        return false;
      }
      throw e;
    }
  }

  /** The nine permission bits of a mode, to give to a file as it is created. */
  static FileAttribute<Set<PosixFilePermission>> atCreation(int mode) {
    Set<PosixFilePermission> granted = EnumSet.noneOf(PosixFilePermission.class);
    int bit = 0400;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        granted.add(permission);
      }
      bit >>= 1;
    }
    return PosixFilePermissions.asFileAttribute(granted);
  }
}
