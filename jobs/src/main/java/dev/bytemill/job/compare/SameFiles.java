package dev.bytemill.job.compare;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import dev.bytemill.output.Messages;
import java.io.IOException;

/** Counts the compared pairs that are two names of one file, whose being equal proves nothing. */
final class SameFiles {
  private final Stores stores;
  private String first = "";
  private long count;

  SameFiles(Stores stores) {
    this.stores = stores;
  }

  void check(NamedEntry a, NamedEntry b) {
    // The listing tells most pairs apart, with no further call to a store.
    FileEntry one = a.entry();
    FileEntry other = b.entry();
    if (one.inode() == other.inode() && one.sameVersion(other) && identity(a).equals(identity(b))) {
      if (count++ == 0) {
        first = a.name() + " and " + b.name();
      }
    }
  }

  private String identity(NamedEntry file) {
    try {
      return stores.of(file.entry().location()).identity(file.entry());
    } catch (IOException e) {
      throw Failure.reading(file.name(), e);
    }
  }

  void warn(Messages messages) {
    if (count > 0) {
      messages.warn(
          first
              + " are one file, so neither is a copy of the other"
              + (count == 1 ? "" : " (the first of " + count + " such pairs)"));
    }
  }
}
