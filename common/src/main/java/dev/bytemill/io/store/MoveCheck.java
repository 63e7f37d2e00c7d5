package dev.bytemill.io.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.bytemill.io.system.LocalFiles;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Foresees the renames that the local system would refuse. See {@link Store#checkMovable}. */
final class MoveCheck {
  private static final int STICKY = 01000;
  private static final String MOUNT_POINT =
      "it is a mount point, which cannot be replaced; choose another name, or unmount it";

  private final Location folder;
  private final MountTable mounts;
  private final Object device;
  private final String user;

  private MoveCheck(Location folder) throws IOException {
    this.folder = folder;
    this.mounts = MountTable.read();
    this.device = Files.getAttribute(folder.path(), "unix:dev");
    // Without /proc, the owner of the folder stands for this user, who made it.
    Path own = mounts.isEmpty() ? folder.path() : Path.of("/proc/self");
    this.user = Files.getAttribute(own, "unix:uid").toString();
  }

  static void check(Location folder, List<Location> names) throws IOException {
    MoveCheck check = new MoveCheck(folder);
    Map<Location, Boolean> ownersOnly = new HashMap<>();
    for (Location name : names) {
      Boolean guarded = ownersOnly.get(name.parent());
      if (guarded == null) {
        guarded = check.checkDirectory(name);
        ownersOnly.put(name.parent(), guarded);
      }
      check.checkName(name, guarded);
    }
  }

  /** Returns whether this user may replace only their own files in the directory of a name. */
  private boolean checkDirectory(Location name) throws IOException {
    Path directory = name.parent().path();
    // Two Btrfs subvolumes differ only in their device, and two bind mounts only in the table.
    if (!mounts.sameMount(folder, name.parent())
        || !device.equals(Files.getAttribute(directory, "unix:dev"))) {
      throw refusal(
          name, "its directory is on another mount than the target; write to that one separately");
    }
    if (!LocalFiles.isWritable(directory)) {
      throw refusal(name, "the directory " + name.parent() + " is not writable");
    }
    Permissions permissions = LocalModes.read(directory);
    return (permissions.mode() & STICKY) != 0
        && !user.equals("0")
        && !user.equals(permissions.owner());
  }

  private void checkName(Location name, boolean ownersOnly) throws IOException {
    if (mounts.isMountPoint(name) || (mounts.isEmpty() && isOtherDevice(name))) {
      throw refusal(name, MOUNT_POINT);
    }
    String inner = mounts.mountBelow(name);
    if (inner != null) {
      throw refusal(
          name, "it holds the mount point " + inner + "; choose another name, or unmount that");
    }
    Object owner = ownersOnly ? attribute(name, "unix:uid") : null;
    if (owner != null && !owner.toString().equals(user)) {
      throw refusal(
          name,
          "it belongs to another user, and its directory is sticky; choose another name, or have"
              + " its owner remove it");
    }
  }

  /** Only directories are compared: on an overlay, a file has the device of its layer. */
  private boolean isOtherDevice(Location name) throws IOException {
    return Boolean.TRUE.equals(attribute(name, "isDirectory"))
        && !device.equals(attribute(name, "unix:dev"));
  }

  private static @Nullable Object attribute(Location name, String attribute) throws IOException {
    try {
      return Files.getAttribute(name.path(), attribute, NOFOLLOW_LINKS);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private static FileSystemException refusal(Location name, String reason) {
    return new FileSystemException(name.text(), null, reason);
  }
}
