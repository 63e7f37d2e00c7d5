package dev.bytemill.io.input;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Lists directory trees ahead of a walk: a level at a time, and many directories at once. */
public final class TreeListing {
  private record Folder(NamedEntry named, String relative) {}

  private final Stores stores;
  private final Map<String, List<NamedEntry>> listed = new ConcurrentHashMap<>();

  public TreeListing(Stores stores) {
    this.stores = stores;
  }

  /**
   * Lists some directories, and those below them whose relative path is wanted. It follows no link.
   */
  public void prefetch(List<NamedEntry> roots, Predicate<String> wanted) {
    List<Folder> level =
        roots.stream()
            .filter(root -> root.entry().isDirectory())
            .map(root -> new Folder(root, ""))
            .toList();
    while (!level.isEmpty()) {
      level =
          Parallel.compute(level, this::subfolders).stream()
              .flatMap(List::stream)
              .filter(folder -> wanted.test(folder.relative))
              .toList();
    }
  }

  private List<Folder> subfolders(Folder folder) {
    try {
      List<NamedEntry> children = folder.named.children(stores);
      listed.put(folder.named.name(), children);
      return children.stream()
          .filter(child -> child.entry().isDirectory() && !child.entry().link())
          .map(
              child ->
                  new Folder(
                      child, Location.join(folder.relative, child.entry().location().name())))
          .toList();
    } catch (IOException e) {
      return List.of(); // The walk tries again, and reports it in its turn.
    }
  }

  /** As {@link NamedEntry#children}. */
  public List<NamedEntry> children(NamedEntry directory) throws IOException {
    List<NamedEntry> children = listed.remove(directory.name());
    return children != null ? children : directory.children(stores);
  }
}
