package dev.bytemill.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.store.Entry;
import dev.bytemill.store.Location;
import dev.bytemill.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A name that a job will write, and what has that name now. A symbolic link is followed, as by
 * {@code cp} and the shell.
 */
public record Target(String name, Location location, @Nullable Entry existing) {
  private static final byte[] SIDECAR_MAGIC = {'c', 'r', 'c', 0};

  public static Target of(String name, Stores stores) {
    return of(name, Location.parse(name), stores);
  }

  public static Target of(String name, Location location, Stores stores) {
    try {
      Entry existing = stores.of(location).stat(location);
      if (existing != null && existing.type() == Entry.Type.BROKEN) {
        throw Failure.output(name + ": it is a link to nothing; remove it or name another target");
      }
      boolean resolve =
          existing != null && location.isLocal() && existing.type() != Entry.Type.PIPE;
      return new Target(
          name, resolve ? Location.of(location.path().toRealPath()) : location, existing);
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  public boolean is(Entry.Type type) {
    return existing != null && existing.type() == type;
  }

  /** Refuses to replace a directory, or a file or device without consent. */
  public void checkReplaceable(boolean overwrite) {
    if (is(Entry.Type.DIRECTORY) || name.endsWith("/")) {
      throw Failure.output(name + ": it names a directory; name a file");
    }
    if (existing != null && !overwrite && !is(Entry.Type.PIPE)) {
      throw Failure.output(
          name
              + (is(Entry.Type.DEVICE)
                  ? ": it is a block device; add --overwrite to write to it"
                  : ": it exists; add --overwrite to replace it"));
    }
  }

  /** Whether this is the same file as an entry, by any name. */
  public boolean isSame(@Nullable Entry other) {
    if (existing == null
        || other == null
        || location.isLocal() != other.location().isLocal()
        || existing.size() != other.size()) {
      return false;
    }
    if (!location.isLocal()) {
      return resolved(location).equals(resolved(other.location()));
    }
    try {
      return Files.isSameFile(location.path(), other.location().path());
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** Whether this is a directory with an entry somewhere below it. */
  public boolean holds(@Nullable Entry other) {
    if (other == null || !is(Entry.Type.DIRECTORY)) {
      return false;
    }
    return isWithin(other.location(), location);
  }

  /** Whether a location, which need not exist, is a directory or lies below it, by any name. */
  public static boolean isWithin(Location inner, Location directory) {
    return (resolved(inner) + "/").startsWith(Location.join(resolved(directory), ""));
  }

  private static String resolved(Location location) {
    if (!location.isLocal()) {
      return URI.create(encoded(location)).normalize().toString();
    }
    try {
      return location.path().toRealPath().toString();
    } catch (IOException e) {
      return location.parent().equals(location)
          ? location.text()
          : Location.join(resolved(location.parent()), location.name());
    }
  }

  private static String encoded(Location location) {
    return URLEncoder.encode(location.text().replaceFirst("/$", ""), UTF_8).replace("%2F", "/");
  }

  /** Gives a finished file or folder this name, unless something took it meanwhile. */
  public void publish(Location staged, Stores stores, boolean overwrite) throws IOException {
    checkStillFree(stores, overwrite);
    if (location.isLocal() && existing != null) {
      removeSidecar();
    }
    stores.of(location).rename(staged, location);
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

  /** Gives a staged local file the permissions of the file that it will replace. */
  public void lendMode(Location staged) throws IOException {
    if (location.isLocal() && is(Entry.Type.FILE)) {
      Files.setPosixFilePermissions(staged.path(), Files.getPosixFilePermissions(location.path()));
    }
  }
}
