package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An entry, with its name as the user would write it. */
public record NamedEntry(String name, FileEntry entry) {
  /** The entries of this directory in name order, without other jobs' unfinished output. */
  public List<NamedEntry> children(Stores stores) throws IOException {
    List<NamedEntry> children = new ArrayList<>();
    for (FileEntry child : stores.of(entry.location()).list(entry.location())) {
      String last = child.location().name();
      if (!NameFilter.isTemporary(last)) {
        String joined = Location.join(name, last);
        // Sharing the string saves a quarter of the memory of a large listing.
        children.add(
            new NamedEntry(
                joined.equals(child.location().text()) ? child.location().text() : joined, child));
      }
    }
    // The lambdas in Comparator are serializable, and so would be linked at each start.
    children.sort((one, other) -> one.name.compareTo(other.name));
    return children;
  }

  /** Fails if the listing could not tell what this is. */
  public void requireKnown() {
    if (entry.problem() != null) {
      throw Failure.unreadable(name + ": cannot read: " + entry.problem());
    }
  }

  /** All the bytes of this entry, which is not a directory. */
  public Input input() {
    requireKnown();
    if (entry.type() == FileEntry.Type.BROKEN) {
      throw Failure.unreadable(
          name + ": cannot read: it is a broken link, or cannot be looked up; fix or exclude it");
    }
    if (entry.location().isLocal()) {
      Path path = entry.location().path();
      try {
        path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
      } catch (IOException e) {
        throw Failure.reading(name, e);
      }
    }
    return Input.of(
        name,
        entry.size() < 0
            ? new StreamContent(name, entry.location())
            : new FileContent(name, entry));
  }
}
