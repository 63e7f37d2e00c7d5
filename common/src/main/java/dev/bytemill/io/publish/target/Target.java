package dev.bytemill.io.publish.target;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A name that a job will write, and what has that name now. A symbolic link is followed, as by
 * {@code cp} and the shell.
 *
 * @param descriptor the open file of this process that the name stands for, or -1
 */
public record Target(String name, Location location, @Nullable FileEntry existing, int descriptor) {
  private static final byte[] SIDECAR_MAGIC = {'c', 'r', 'c', 0};

  /** A name that is known to be free, as in a directory that does not exist yet. */
  public static Target free(String name, Location location) {
    return new Target(name, location, null, Descriptors.NONE);
  }

  /** A name of a remote store, with what a listing says of it. */
  public static Target listed(String name, Location location, @Nullable FileEntry existing) {
    return new Target(name, location, existing, Descriptors.NONE);
  }

  public static Target of(String name, Stores stores) {
    return of(name, Location.parse(name), stores);
  }

  public static Target of(String name, Location location, Stores stores) {
    try {
      FileEntry existing = stores.of(location).stat(location);
      if (existing != null && existing.type() == FileEntry.Type.BROKEN) {
        throw Failure.output(name + ": it is a link to nothing; remove it or name another target");
      }
      boolean resolve =
          existing != null && location.isLocal() && existing.type() != FileEntry.Type.PIPE;
      return new Target(
          name,
          resolve ? Location.of(location.path().toRealPath()) : location,
          existing,
          existing != null && existing.link() && location.isLocal()
              ? Descriptors.of(location.path())
              : Descriptors.NONE);
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  public boolean is(FileEntry.Type type) {
    return existing != null && existing.type() == type;
  }

  /** Whether it is a pipe or an open descriptor, which is written as it is and not replaced. */
  public boolean isStream() {
    return is(FileEntry.Type.PIPE) || (descriptor != Descriptors.NONE && is(FileEntry.Type.FILE));
  }

  /** Refuses to replace a directory, or a file or device without consent. */
  public void checkReplaceable(boolean overwrite) {
    if (is(FileEntry.Type.DIRECTORY) || name.endsWith("/")) {
      throw Failure.output(name + ": it names a directory; name a file");
    }
    if (existing != null && !overwrite && !isStream()) {
      throw Failure.output(
          name
              + (is(FileEntry.Type.DEVICE)
                  ? ": it is a block device; add --overwrite to write to it"
                  : ": it exists; add --overwrite to replace it"));
    }
  }

  /** Gives a finished file or folder this name, unless something took it meanwhile. */
  public void publish(Location staged, Stores stores, boolean overwrite) throws IOException {
    checkStillFree(stores, overwrite);
    Store store = stores.of(location);
    if (location.isLocal() && existing != null) {
      removeSidecar();
    }
    if (overwrite && (is(FileEntry.Type.DIRECTORY) || !store.renamesAtomically(location))) {
      swap(staged, store);
    } else {
      store.rename(staged, location);
    }
  }

  /** Where no one step can replace it, the old content waits whole under another name. */
  private void swap(Location staged, Store store) throws IOException {
    Location old = aside();
    if (store.stat(location) != null) {
      store.delete(old);
      store.rename(location, old);
    }
    try {
      store.rename(staged, location);
    } catch (IOException e) {
      try {
        restore(store);
      } catch (IOException again) {
        throw new IOException(Failure.reason(e) + "; the old content is whole in " + old, e);
      }
      throw e;
    }
    store.sync(location.parent());
    store.delete(old);
  }

  private Location aside() {
    return location.parent().child(Staging.prefix(location.name()) + ".old");
  }

  /**
   * Completes a swap that was interrupted: the old content goes back unless the new is in place.
   */
  public void restore(Store store) throws IOException {
    if (store.stat(aside()) != null) {
      if (store.stat(location) == null) {
        store.rename(aside(), location);
      } else {
        store.delete(aside());
      }
    }
  }

  public void checkStillFree(Stores stores, boolean overwrite) throws IOException {
    if (!overwrite && stores.of(location).stat(location) != null) {
      throw Failure.output(name + ": it appeared while the job ran; add --overwrite to replace it");
    }
  }

  /** Hadoop's checksum file for the old bytes would make its readers reject the new ones. */
  public void removeSidecar() throws IOException {
    Path sidecar = location.parent().child("." + location.name() + ".crc").path();
    if (Files.isRegularFile(sidecar)) {
      try (InputStream in = Files.newInputStream(sidecar)) {
        if (Arrays.equals(in.readNBytes(SIDECAR_MAGIC.length), SIDECAR_MAGIC)) {
          Files.delete(sidecar);
        }
      }
    }
  }
}
