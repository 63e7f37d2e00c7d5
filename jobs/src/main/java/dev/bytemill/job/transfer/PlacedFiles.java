package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the targets of files whose paths come from a stranger. None lies outside the root. */
final class PlacedFiles {
  private final Stores stores;
  private final Map<String, Target> folders = new HashMap<>();
  private final Set<String> files = new HashSet<>();
  private final Consumer<Target> newFolder;

  /** {@code newFolder} hears of each directory before those inside it. */
  PlacedFiles(Target root, Stores stores, Consumer<Target> newFolder) {
    this.stores = stores;
    this.newFolder = newFolder;
    add("", root);
  }

  private void add(String path, Target folder) {
    if (folder.existing() != null && !folder.is(FileEntry.Type.DIRECTORY)) {
      throw Failure.output(
          folder.name() + ": it is a file, so a directory cannot replace it; move it away");
    }
    folders.put(path, folder);
    newFolder.accept(folder);
  }

  /** The target of a file or a directory, whose name in a message is {@code source}. */
  Target target(String source, String path, boolean directory) {
    List<String> parts =
        Stream.of(path.split("/", 0)).filter(part -> !part.isEmpty() && !part.equals(".")).toList();
    if (parts.contains("..") || path.indexOf(0) >= 0 || (parts.isEmpty() && !directory)) {
      throw Failure.data(
          source + ": its name would lead outside the target; --exclude it, and copy it by itself");
    }
    String reached = "";
    Target target = requireNonNull(folders.get(reached));
    for (int i = 0; i < parts.size(); i++) {
      reached = Location.join(reached, parts.get(i));
      boolean isFile = i == parts.size() - 1 && !directory;
      Target known = folders.get(reached);
      if (files.contains(reached) || (isFile && known != null)) {
        throw Failure.data(
            source
                + ": another file has that name too, and one would be lost; --exclude it, or"
                + " extract the archive with its own tool");
      }
      target = known != null ? known : child(target, parts.get(i));
      if (isFile) {
        files.add(reached);
      } else if (known == null) {
        add(reached, target);
      }
    }
    return target;
  }

  private Target child(Target folder, String last) {
    String name = Location.join(folder.name(), last);
    Location location = folder.location().child(last);
    Target target =
        folder.existing() == null
            ? Target.listed(name, location, null)
            : Target.of(name, location, stores);
    if (target.existing() != null && target.existing().link()) {
      throw Failure.output(
          name + ": it is a link, which could lead outside the target; move it away");
    }
    return target;
  }
}
