package dev.bytemill.job.transfer;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a copy keeps of its sources. It warns once for each kind of attribute that it cannot keep.
 */
public final class Keeping {
  private final boolean owners;
  private final Consumer<String> warnings;
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  public Keeping(boolean owners, Consumer<String> warnings) {
    this.owners = owners;
    this.warnings = warnings;
  }

  /** {@code exact} says whether the copy has all of the source's bytes. */
  public Attributes of(String name, @Nullable FileEntry source, boolean exact) {
    return Attributes.of(source, exact, owners, what -> notKept(name, what));
  }

  /** Gives a new symbolic link the owner and the group of its source. */
  void link(NamedEntry source, Location made) throws IOException {
    for (String id : owners ? List.of("unix:uid", "unix:gid") : List.<String>of()) {
      Object value =
          Files.getAttribute(source.entry().location().path(), id, LinkOption.NOFOLLOW_LINKS);
      try {
        Files.setAttribute(made.path(), id, value, LinkOption.NOFOLLOW_LINKS);
      } catch (FileSystemException e) {
        notKept(source.name(), "its owner or group (" + Failure.reason(e) + ")");
      }
    }
  }

  private void notKept(String name, String what) {
    if (said.add(what)) {
      warnings.accept(
          name + ": the copy does not keep " + what + " (this is not said of further files)");
    }
  }
}
