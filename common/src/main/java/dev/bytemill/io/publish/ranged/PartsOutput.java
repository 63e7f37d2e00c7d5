package dev.bytemill.io.publish.ranged;

import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file of parts, one for each attempt at a range. HDFS joins them without moving a byte. Other
 * stores get a single part, which only needs its name.
 *
 * @param partLimit the most bytes in a part, after which a range goes on in the next
 */
record PartsOutput(Location marker, long partLimit) implements RangedOutput {
  /** Keeps each call to the NameNode short. */
  private static final int PARTS_PER_CALL = 500;

  @Override
  public Range open(long position, Stores stores) {
    return new Range() {
      private final List<String> finished = new ArrayList<>();
      private @Nullable PartFile part;
      private long room;

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        // No part is begun for no bytes, since HDFS refuses to join an empty one.
        for (int done = 0; done < length; ) {
          if (part == null || room == 0) {
            finish();
            part = PartFile.create(marker.parent(), stores);
            room = partLimit;
          }
          int n = (int) Math.min(room, length - done);
          part.stream().write(bytes, offset + done, n);
          room -= n;
          done += n;
        }
      }

      @Override
      public List<String> finish() throws IOException {
        if (part != null) {
          finished.add(PartFile.name(part.finish()));
          part = null;
        }
        return finished;
      }

      @Override
      public void close() {
        if (part != null) {
          part.close();
        }
      }
    };
  }

  @Override
  public Location join(List<String> names, long size, Stores stores) throws IOException {
    Store store = stores.of(marker);
    List<Location> parts =
        names.isEmpty() ? List.of(marker) : names.stream().map(marker.parent()::child).toList();
    Location first = parts.get(0);
    if (parts.size() > 1 && store.stat(first) != null && store.canConcat(first)) {
      concat(parts, store);
    }
    FileEntry joined = store.stat(first);
    return joined != null && joined.size() == size ? first : copy(parts, size, store);
  }

  /** Each call takes all of its parts or none, so a rerun can tell which calls are done. */
  private static void concat(List<Location> parts, Store store) {
    try {
      for (int from = 1; from < parts.size(); from += PARTS_PER_CALL) {
        if (store.stat(parts.get(from)) != null) {
          store.concat(
              parts.get(0), parts.subList(from, Math.min(parts.size(), from + PARTS_PER_CALL)));
        }
      }
    } catch (IOException e) {
      return; // HDFS refuses parts that a snapshot holds. What is left is joined by copying.
    }
  }

  private Location copy(List<Location> parts, long size, Store store) throws IOException {
    List<FileEntry> left =
        Parallel.map(parts, part -> Optional.ofNullable(store.stat(part))).stream()
            .flatMap(Optional::stream)
            .toList();
    if (left.stream().mapToLong(FileEntry::size).sum() != size) {
      throw new Lost(null);
    }
    Location whole = StagedFile.whole(marker);
    store.delete(whole);
    try (OutputStream out = store.create(whole)) {
      for (FileEntry part : left) {
        store.transfer(part.location(), out);
      }
    }
    return whole;
  }

  @Override
  public boolean remote() {
    return true;
  }

  @Override
  public String toString() {
    return marker.text();
  }
}
