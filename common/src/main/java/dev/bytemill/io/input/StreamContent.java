package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.FilterInputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** Standard input (a null location), a pipe or another local file that is read once, forwards. */
public record StreamContent(String name, @Nullable Location location) implements Content {
  /**
   * What the stream comes from, such as a file that the shell redirected; null if that is unknown.
   */
  public @Nullable FileEntry entry() {
    try {
      return Stores.LOCAL.stat(location != null ? location : new Location("/dev/stdin"));
    } catch (AccessDeniedException e) {
      return null; // Another user opened it for this one, as with sudo.
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  @Override
  public long size() {
    return UNKNOWN;
  }

  @Override
  public ByteSource open(Stores stores) {
    if (location == null) {
      entry(); // It fails if standard input is closed.
      return new StreamSource(
          name,
          new FilterInputStream(System.in) {
            @Override
            public void close() {} // Standard input belongs to the process.
          },
          null);
    }
    try {
      return new StreamSource(name, Files.newInputStream(location.path()), null);
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  @Override
  public @Nullable String identity() {
    return null;
  }

  @Override
  public boolean driverOnly() {
    return true;
  }
}
