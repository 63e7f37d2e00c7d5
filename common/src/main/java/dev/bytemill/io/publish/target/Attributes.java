package dev.bytemill.io.publish.target;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Permissions;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a new file takes over: the permissions of the file that it replaces, or else those of its
 * local source, and the source's time if the bytes are the same.
 */
public record Attributes(@Nullable Permissions permissions, @Nullable FileTime modified) {
  public static final Attributes NONE = new Attributes(null, null);

  /** What a local copy keeps of a source. */
  public static Attributes of(@Nullable FileEntry source, boolean exact) {
    if (source == null
        || !source.location().isLocal()
        || !(source.isDirectory() || source.type() == FileEntry.Type.FILE)) {
      return NONE;
    }
    try {
      Permissions own = requireNonNull(Stores.LOCAL.permissions(source.location()));
      int mode = exact ? own.mode() : own.mode() & 0777;
      // A set-ID program must keep its owner, or it would run with the rights of whoever copied it.
      boolean setId =
          !source.isDirectory()
              && (mode & (Permissions.SET_USER_ID | Permissions.SET_GROUP_ID)) != 0;
      return new Attributes(
          setId ? own : new Permissions(mode, null, null),
          exact ? FileTime.from(source.modified(), TimeUnit.NANOSECONDS) : null);
    } catch (IOException e) {
      throw Failure.reading(source.location().text(), e);
    }
  }

  /** These attributes, as they apply to a target. */
  public Attributes forTarget(Target target, Store store) throws IOException {
    Permissions replaced = target.existing() == null ? null : store.permissions(target.location());
    return target.location().isLocal()
        ? new Attributes(replaced != null ? replaced : permissions, modified)
        : new Attributes(replaced, null);
  }

  /** Keeps unfinished local output as private as it will be, while its owner can still write it. */
  public void restrict(Location staged, boolean directory, Store store) throws IOException {
    if (permissions != null && staged.isLocal()) {
      int own = directory ? 0700 : 0600;
      store.setPermissions(
          staged, new Permissions((permissions.mode() & 0777) | own, null, permissions.group()));
    }
  }

  public void apply(Location location, Store store) throws IOException {
    if (modified != null && location.isLocal()) {
      Files.setLastModifiedTime(location.path(), modified);
    }
    if (permissions != null) {
      store.setPermissions(location, permissions);
    }
  }
}
