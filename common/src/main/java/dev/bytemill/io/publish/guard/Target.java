package dev.bytemill.io.publish.guard;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.system.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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
  private static final int MAX_NAME = 255;

  /** A name that needs no look-up: a listing tells what has it, or its directory is new. */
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

  /** What has the name now. */
  public NamedEntry named() {
    FileEntry entry = requireNonNull(existing);
    // The location has its links resolved already.
    return new NamedEntry(
        name,
        new FileEntry(location, entry.type(), entry.size(), entry.modified(), entry.etag(), false));
  }

  /** Where Hadoop keeps the checksums of a local file. */
  public Location sidecar() {
    return location.parent().child("." + location.name() + ".crc");
  }

  /** Hadoop's checksum file for the old bytes would make its readers reject the new ones. */
  public void removeSidecar() throws IOException {
    FileEntry sidecar =
        location.isLocal()
                && existing != null
                && FileNames.encode(sidecar().name()).length <= MAX_NAME
            ? Stores.LOCAL.stat(sidecar())
            : null;
    if (sidecar != null && sidecar.type() == FileEntry.Type.FILE) {
      try (InputStream in = Files.newInputStream(sidecar().path())) {
        if (Arrays.equals(in.readNBytes(SIDECAR_MAGIC.length), SIDECAR_MAGIC)) {
          Stores.LOCAL.delete(sidecar());
        }
      }
    }
  }
}
