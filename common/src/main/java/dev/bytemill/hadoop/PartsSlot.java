package dev.bytemill.hadoop;

import dev.bytemill.store.Location;
import dev.bytemill.store.Part;
import dev.bytemill.store.Slot;
import dev.bytemill.store.Store;
import dev.bytemill.store.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file of parts, one for each attempt at a range. HDFS joins them without moving a byte. Other
 * stores get a single part, which only needs its name.
 */
record PartsSlot(Location marker, Location whole) implements Slot {
  /** Keeps each call to the NameNode short. */
  private static final int PARTS_PER_CALL = 500;

  static Slot prepare(Request request, Store store) throws IOException {
    if (!request.resumed()) {
      store.create(request.marker()).close();
    }
    return new PartsSlot(request.marker(), request.whole());
  }

  @Override
  public Range open(long position, Stores stores) {
    return new Range() {
      private @Nullable Part part;

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0) { // HDFS refuses to join an empty part.
          part = part == null ? Part.create(marker.parent(), stores) : part;
          part.stream().write(bytes, offset, length);
        }
      }

      @Override
      public List<String> finish() throws IOException {
        return part == null ? List.of() : List.of(part.finish());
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
  public Location join(List<String> names, Stores stores) throws IOException {
    HadoopStore store = (HadoopStore) stores.of(marker);
    // Joining uses the parts up, so from here on a rerun must start afresh.
    store.rename(marker, whole);
    List<Location> parts = names.stream().map(marker.parent()::child).toList();
    if (parts.isEmpty()) {
      return whole;
    }
    Location first = parts.get(0);
    if (parts.size() > 1 && !canConcat(store, first)) {
      store.delete(whole);
      try (OutputStream out = store.create(whole)) {
        for (Location part : parts) {
          store.transfer(part, out);
        }
      }
      return whole;
    }
    for (int from = 1; from < parts.size(); from += PARTS_PER_CALL) {
      Path[] some = new Path[Math.min(PARTS_PER_CALL, parts.size() - from)];
      for (int i = 0; i < some.length; i++) {
        some[i] = HadoopStore.path(parts.get(from + i));
      }
      store.call(
          first,
          (fs, path) -> {
            fs.concat(path, some);
            return path;
          });
    }
    return first;
  }

  /** HDFS refuses it in an encryption zone, and does not promise it for partly filled stripes. */
  private static boolean canConcat(HadoopStore store, Location part) throws IOException {
    FileStatus status = store.call(part, (fs, path) -> fs.getFileStatus(path));
    return !status.isEncrypted() && !status.isErasureCoded();
  }

  @Override
  public String toString() {
    return marker.text();
  }
}
