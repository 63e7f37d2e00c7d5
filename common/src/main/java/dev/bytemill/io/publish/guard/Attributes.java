package dev.bytemill.io.publish.guard;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.AccessList;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Permissions;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a new file takes over: the permissions of the file that it replaces, or else those of its
 * local source, and the source's time if the bytes are the same.
 *
 * @param acl that of the replaced file; until it is applied, the group has no rights
 * @param refused is called if the store does not take the permissions
 */
public record Attributes(
    @Nullable Permissions permissions,
    @Nullable AccessList acl,
    @Nullable FileTime modified,
    Runnable refused) {
  public static final Attributes NONE = new Attributes(null, null, null, () -> {});

  private static final long SECOND = 1_000_000_000;

  /**
   * What a local copy keeps of a source.
   *
   * @param exact whether the bytes are the same
   * @param owned whether the owner and the group are kept too
   * @param notKept hears what could not be kept, such as "its owner"
   */
  public static Attributes of(
      @Nullable FileEntry source, boolean exact, boolean owned, Consumer<String> notKept) {
    if (source == null
        || !source.location().isLocal()
        || !(source.isDirectory() || source.type() == FileEntry.Type.FILE)) {
      return NONE;
    }
    try {
      int mode = exact ? source.mode() : source.mode() & 0777;
      // A set-ID program must keep its owner, or it would run with the rights of whoever copied it.
      boolean setId =
          !source.isDirectory()
              && (mode & (Permissions.SET_USER_ID | Permissions.SET_GROUP_ID)) != 0;
      // Java sets a time as nanoseconds in a long, and takes a fraction before 1970 for 1970.
      long time = source.modified();
      if (exact && (time == Long.MAX_VALUE || (time < 0 && time % SECOND != 0))) {
        notKept.accept("its modification time, which lies before 1970 or after 2262");
        time = Math.floorDiv(Math.max(time, -Long.MAX_VALUE + SECOND), SECOND) * SECOND;
      }
      Permissions own = setId || owned ? Stores.LOCAL.permissions(source.location()) : null;
      return new Attributes(
          own != null
              ? new Permissions(exact ? own.mode() : mode, own.owner(), own.group())
              : new Permissions(mode, null, null),
          null,
          exact ? FileTime.from(time, TimeUnit.NANOSECONDS) : null,
          owned ? () -> notKept.accept("its owner, group or mode") : NONE.refused);
    } catch (IOException e) {
      throw Failure.reading(source.location().text(), e);
    }
  }

  /** Whether a file has further hard links. */
  public static boolean hasOtherNames(FileEntry file) {
    return file.type() == FileEntry.Type.FILE && !file.link() && file.links() > 1;
  }

  /** These attributes, as they apply to a target. */
  public Attributes forTarget(Target target, Store store) throws IOException {
    Permissions replaced = target.existing() == null ? null : store.permissions(target.location());
    if (!target.location().isLocal()) {
      return new Attributes(replaced, null, null, refused);
    } else if (replaced == null) {
      return this;
    }
    // Asking for an ACL loads native code, so it is done only where a mask could widen access.
    int closed = replaced.safeMode(true, false) | (replaced.mode() & Permissions.SET_GROUP_ID);
    AccessList kept = closed == replaced.mode() ? null : AccessList.of(target.location());
    return new Attributes(
        kept == null ? replaced : new Permissions(closed, replaced.owner(), replaced.group()),
        kept,
        modified,
        refused);
  }

  /**
   * Makes an empty file or directory that is as private as it will be from its first moment, while
   * its owner can still write it.
   */
  public void create(Location staged, boolean directory, Store store) throws IOException {
    int all = directory ? 0777 : 0666;
    boolean grouped = permissions != null && permissions.group() != null;
    int mode = permissions == null ? all : (grouped ? 0 : permissions.mode() & 0777) | (all & 0700);
    if (directory) {
      store.makeDirectory(staged, mode);
    } else {
      Store.abandon(store.create(staged, mode)); // It is forced to disk along with its bytes.
    }
    if (grouped) {
      open(staged, directory, store);
    }
  }

  /** Lets the owner write a local file or directory, which is otherwise as it will be. */
  public void open(Location staged, boolean directory, Store store) throws IOException {
    if (permissions != null && staged.isLocal()) {
      int own = directory ? 0700 : 0600;
      store.setPermissions(
          staged, new Permissions((permissions.mode() & 0777) | own, null, permissions.group()));
    }
  }

  /** Closes a local staging folder to others, if only its owner will be able to read the output. */
  public void hide(Location folder, Store store) throws IOException {
    if (permissions != null && (permissions.mode() & 077) == 0 && folder.isLocal()) {
      store.setPermissions(folder, new Permissions(0700, null, null));
    }
  }

  public void apply(Location location, Store store) throws IOException {
    if (modified != null && location.isLocal()) {
      Files.setLastModifiedTime(location.path(), modified);
    }
    if (permissions != null && !store.setPermissions(location, permissions)) {
      refused.run();
    }
    if (acl != null) {
      acl.giveTo(location);
    }
  }
}
