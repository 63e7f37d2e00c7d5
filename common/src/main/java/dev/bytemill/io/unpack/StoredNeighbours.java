package dev.bytemill.io.unpack;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.image.Neighbours;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files of one directory of a store. */
final class StoredNeighbours implements Neighbours {
  private final String prefix;
  private final Location directory;
  private final Unpacker unpacker;
  private @Nullable NavigableSet<String> names;

  /** {@code prefix} is what the user would write before the name of one of the files. */
  StoredNeighbours(String prefix, Location directory, Unpacker unpacker) {
    this.prefix = prefix;
    this.directory = directory;
    this.unpacker = unpacker;
  }

  private Store store(Location location) {
    return unpacker.stores.of(location);
  }

  @Override
  public synchronized NavigableSet<String> names() {
    try {
      if (names == null) {
        names =
            store(directory).names(directory, name -> true).stream()
                .map(Location::name)
                .collect(Collectors.toCollection(TreeSet::new));
      }
      return names;
    } catch (IOException e) {
      throw Failure.reading(prefix.isEmpty() ? "." : prefix, e);
    }
  }

  @Override
  public Input get(String name) {
    try {
      return opened(
          prefix + name,
          FileContent.of(prefix + name, directory.child(name), unpacker.stores).file());
    } catch (IOException e) {
      throw Failure.reading(prefix + name, e);
    }
  }

  private Input opened(String name, FileEntry entry) {
    if (entry.type() != FileEntry.Type.FILE) {
      throw Failure.unreadable(
          name + ": an image needs it, but it is not a regular file; put that file in its place");
    }
    Input input = new NamedEntry(name, entry).input();
    unpacker.opened.accept(input);
    return input;
  }

  @Override
  public Located follow(String reference, Input image, long offset) {
    String path = reference.replace('\\', '/');
    String allowed = unpacker.backingDirectory;
    try {
      Located found = within(directory, prefix, path);
      if (found == null && allowed != null) {
        found = under(Location.parse(allowed), Location.join(allowed, ""), path);
      }
      if (found == null) {
        throw missing(reference, image, offset);
      }
      return found;
    } catch (IOException e) {
      throw Failure.reading(image.name() + ": " + reference, e);
    }
  }

  private static Failure missing(String reference, Input image, long offset) {
    return Failure.unreadable(
        "%s: at offset %s it names the file %s, which is missing or lies outside its directory; put that file beside it, or give --backing-dir"
            .formatted(image.name(), offset, reference));
  }

  /**
   * Tries the path as the image means it, then from that directory, and then only its last part.
   */
  private @Nullable Located under(Location root, String rootName, String path) throws IOException {
    String meant =
        path.startsWith("/") || Location.hasScheme(path)
            ? path
            : Location.join(store(directory).canonical(directory), path);
    Located found = null;
    for (String candidate : List.of(meant, path, path.substring(path.lastIndexOf('/') + 1))) {
      found = found != null ? found : within(root, rootName, candidate);
    }
    return found;
  }

  /**
   * The file at a path, if that stays below a directory both as it is written and through any
   * links.
   */
  private @Nullable Located within(Location root, String rootName, String path) throws IOException {
    String real = Location.join(store(root).canonical(root), "");
    String whole = resolved(path.startsWith("/") || Location.hasScheme(path) ? path : real + path);
    String start = whole.startsWith(real) ? real : Location.join(resolved(root.text()), "");
    if (!whole.startsWith(start) || whole.indexOf(0) >= 0) {
      return null;
    }
    String below = whole.substring(start.length());
    Location location = root.child(below);
    FileEntry entry =
        store(location).canonical(location).startsWith(real)
            ? store(location).stat(location)
            : null;
    if (entry == null) {
      return null;
    }
    Input file = opened(rootName + below, entry);
    return new Located(file, unpacker.neighbours(file));
  }

  /** A path without its dots. One that leaves its start keeps two dots in front. */
  static String resolved(String path) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : path.split("/", -1)) {
      if (part.equals("..")
          && !parts.isEmpty()
          && !parts.getLast().equals("..")
          && !parts.getLast().isEmpty()) {
        parts.removeLast();
      } else if (!part.equals(".")) {
        parts.add(part);
      }
    }
    String joined = String.join("/", parts);
    return parts.contains("..") && !joined.startsWith("..") ? "../" + joined : joined;
  }
}
