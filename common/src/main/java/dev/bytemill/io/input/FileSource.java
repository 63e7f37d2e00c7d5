package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Inodes;
import dev.bytemill.io.store.Store;
import java.io.IOException;

/** Reads a listed file, and refuses to give less or other than what was listed. */
record FileSource(String name, FileEntry listed, boolean growing, Store store, Store.OpenFile file)
    implements ByteSource {

  @Override
  public int read(long position, byte[] buffer, int offset, int length) {
    if (position >= listed.size()) {
      return -1;
    }
    int n;
    try {
      n = file.read(position, buffer, offset, (int) Math.min(length, listed.size() - position));
    } catch (IOException e) {
      throw Failure.reading(name, position, e);
    }
    if (n < 0) {
      throw Failure.data(
          ("%s: it shrank while it was read (no data at offset %s of %s); run again when nothing is"
                  + " writing to it")
              .formatted(name, position, listed.size()));
    }
    return n;
  }

  @Override
  public long afterZeros(long position) {
    return file.afterZeros(position);
  }

  @Override
  public void verify() {
    if (listed.type() != FileEntry.Type.FILE) {
      return;
    }
    FileEntry now;
    try {
      now = store.stat(listed.location());
      if (now != null && holdsWhatWasListed(now)) {
        return;
      }
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
    throw Failure.data(
        name
            + ": it changed while it was read ("
            + (now != null && now.sameVersion(listed)
                ? "it was replaced, or its change time moved"
                : listed.size()
                    + " bytes when listed, "
                    + (now == null ? "gone" : now.size())
                    + " now")
            + "); run again when nothing is writing to it, and on a cluster check that every"
            + " host sees the same file");
  }

  private boolean holdsWhatWasListed(FileEntry now) throws IOException {
    return (growing && now.size() > listed.size())
        ? !Inodes.replaced(listed, now)
        : now.sameVersion(listed) && !Inodes.changed(listed, now);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }
}
