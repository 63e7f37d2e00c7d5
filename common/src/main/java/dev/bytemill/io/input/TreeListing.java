package dev.bytemill.io.input;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists directory trees ahead of a walk: a level at a time, and many directories at once. */
public final class TreeListing implements AutoCloseable {
  private final Stores stores;

  /** The directories that were found and that the walk has not yet asked for, by name. */
  private final Map<String, Folder> found = new ConcurrentHashMap<>();

  private volatile boolean closed;

  public TreeListing(Stores stores) {
    this.stores = stores;
  }

  /**
   * Lists some directories, and those below them whose relative path is wanted. It follows no link.
   * Many threads call {@code wanted}.
   */
  public void prefetch(List<NamedEntry> roots, Predicate<String> wanted) {
    listLevels(folders(roots, wanted));
  }

  /** As {@link #prefetch}, on other threads and until this is closed, so the walk can begin. */
  void startPrefetch(List<NamedEntry> roots, Predicate<String> wanted) {
    List<Folder> folders = folders(roots, wanted);
    if (!folders.isEmpty()) {
      Thread thread = new Thread(() -> listLevels(folders), "bytemill-listing");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private List<Folder> folders(List<NamedEntry> roots, Predicate<String> wanted) {
    List<Folder> folders = new ArrayList<>();
    for (NamedEntry root : roots) {
      if (root.entry().isDirectory()) {
        folders.add(expect(root, "", wanted));
      }
    }
    return folders;
  }

  private Folder expect(NamedEntry directory, String relative, Predicate<String> wanted) {
    Folder folder = new Folder(directory, relative, wanted);
    found.put(directory.name(), folder);
    return folder;
  }

  private void listLevels(List<Folder> roots) {
    for (List<Folder> level = roots; !level.isEmpty(); ) {
      List<Folder> next = new ArrayList<>();
      for (Folder folder : Parallel.compute(level, Folder::list, Folder::localCalls)) {
        next.addAll(folder.takeSubfolders());
      }
      level = next;
    }
  }

  /** As {@link NamedEntry#children}. */
  public List<NamedEntry> children(NamedEntry directory) throws IOException {
    Folder folder = found.remove(directory.name());
    List<NamedEntry> children = folder == null ? null : folder.list().takeChildren();
    return children != null ? children : directory.children(stores);
  }

  @Override
  public void close() {
    closed = true;
  }

  /** A directory that is listed once, by the walk or by a thread ahead of it. */
  private final class Folder {
    private final NamedEntry named;
    private final String relative;
    private final Predicate<String> wanted;
    private List<Folder> subfolders = new ArrayList<>(0);
    private @Nullable List<NamedEntry> children;
    private int entries;
    private boolean tried;

    Folder(NamedEntry named, String relative, Predicate<String> wanted) {
      this.named = named;
      this.relative = relative;
      this.wanted = wanted;
    }

    synchronized Folder list() {
      if (!tried && !closed) {
        tried = true;
        try {
          List<NamedEntry> listed = named.children(stores);
          for (NamedEntry child : listed) {
            if (child.entry().isDirectory() && !child.entry().link()) {
              addSubfolder(child);
            }
          }
          entries = listed.size();
          children = listed;
        } catch (IOException | RuntimeException e) {
          return this; // The walk tries again, and reports it in its turn.
        }
      }
      return this;
    }

    private void addSubfolder(NamedEntry child) {
      String path = Location.join(relative, child.entry().location().name());
      if (wanted.test(path)) {
        subfolders.add(expect(child, path, wanted));
      }
    }

    /** A local disk is asked about each entry by itself. */
    synchronized int localCalls() {
      return named.entry().location().isLocal() ? entries : 0;
    }

    synchronized List<Folder> takeSubfolders() {
      List<Folder> taken = subfolders;
      subfolders = List.of();
      return taken;
    }

    /** Null if it could not be listed. */
    synchronized @Nullable List<NamedEntry> takeChildren() {
      List<NamedEntry> taken = children;
      children = null;
      return taken;
    }
  }
}
