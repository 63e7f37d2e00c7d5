package dev.bytemill.io.publish.ranged;

import static java.util.Objects.requireNonNull;

import dev.bytemill.io.publish.commit.Commit;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.stage.Upload;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One file on its way to a target: tasks fill its output, and the driver joins and commits it. */
public final class StagedFile {

  /** Half of the 10,000 blocks that HDFS lets a writer put into one file. */
  private static final long BLOCKS_PER_PART = 5000;

  private static final long ONE_TASK = 1 << 20;

  /**
   * How to stage a file.
   *
   * @param marker a file in the staging folder, named by an id unless it lies in a staged tree,
   *     which says that the output is prepared
   * @param size bytes, or -1 if one task will write them until they end
   * @param alignment from {@link #alignment}
   * @param readable whether the file must be readable before its commit
   * @param resumed whether an earlier run prepared it
   * @param forcedLater as for {@link LocalOutput}; only for whole files and the default split size
   */
  public record Request(
      Location marker,
      long size,
      long alignment,
      boolean readable,
      boolean resumed,
      boolean forcedLater) {}

  private final Target target;
  private final Request request;
  private final Stores stores;
  private final Store store;
  private final Attributes attributes;
  private final RangedOutput output;
  private List<String> parts = List.of();
  private long size;
  private @Nullable Location joined;

  public StagedFile(Target target, Attributes source, Request request, Stores stores)
      throws IOException {
    this.target = target;
    this.request = request;
    this.stores = stores;
    this.store = stores.of(request.marker);
    this.attributes = source.forTarget(target, store);
    this.output = store.uploads(request.marker) != null ? upload() : file();
  }

  /**
   * The multiple at which tasks may start to write files of up to some size; 0 for one task a file.
   */
  public static long alignment(Store store, Location folder, long size) throws IOException {
    return store.uploads(folder) != null
        ? UploadOutput.partSize(size)
        : store.renamesAtomically(folder) ? 1 : 0;
  }

  /** Where a joined file waits, if it needs a name of its own. */
  static Location whole(Location marker) {
    return marker.parent().child(marker.name() + ".whole");
  }

  private RangedOutput upload() throws IOException {
    Upload upload = request.resumed ? Upload.load(request.marker, store) : null;
    if (upload == null) {
      if (request.resumed) {
        store.delete(request.marker);
      }
      upload =
          Upload.start(
              request.readable ? whole(request.marker) : target.location(), request.marker, store);
    }
    return new UploadOutput(upload, request.size, request.alignment);
  }

  private RangedOutput file() throws IOException {
    Location marker = request.marker;
    if (!marker.isLocal()) {
      if (!request.resumed) {
        store.create(marker).close();
      }
      long block = store.blockSize(marker);
      return new PartsOutput(marker, block > 1 ? BLOCKS_PER_PART * block : Long.MAX_VALUE);
    }
    if (request.resumed) {
      attributes.open(marker, false, store);
    } else {
      attributes.create(marker, false, store);
    }
    // Tasks that share a file must find it at its full length. A small one of a tree has one task.
    if (!request.forcedLater || request.size > ONE_TASK) {
      try (Store.EditableFile file = store.edit(marker)) {
        file.extend(request.size);
      }
    }
    return new LocalOutput(marker, 0, true, request.forcedLater);
  }

  public RangedOutput output() {
    return output;
  }

  public boolean resumed() {
    return request.resumed;
  }

  /**
   * Takes what the tasks wrote, and says where the whole file can be read. It is null for an upload
   * to the target itself, which only the commit completes.
   */
  public @Nullable Location join(List<String> written, long bytes) throws IOException {
    if (written.contains(RangedOutput.LOST_PART)) {
      throw new RangedOutput.Lost(null);
    }
    parts = written;
    size = bytes;
    if (!(output instanceof UploadOutput)) {
      joined = output.join(parts, size, stores);
    } else if (request.readable) {
      Location whole = whole(request.marker);
      joined =
          request.resumed && store.stat(whole) != null ? whole : output.join(parts, size, stores);
    }
    return joined;
  }

  /**
   * Whether the joined file must be uploaded once more, since no rename would replace the target.
   */
  public boolean needsSecondUpload() {
    return joined != null && output instanceof UploadOutput && target.existing() != null;
  }

  /** Where the joined file is. */
  public Location joined() {
    return requireNonNull(joined);
  }

  /** Gives the joined file its attributes, and its place in a staged tree if it has one. */
  public void moveTo(@Nullable Location place) throws IOException {
    if (joined != null) {
      attributes.apply(joined, store);
    }
    if (place != null && !place.equals(joined)) {
      store.renameNew(joined(), place);
      joined = place;
    }
  }

  /** The step of a commit that gives the file its final name. */
  public void commit(Commit commit, boolean replace, boolean dropsSidecar) throws IOException {
    if (dropsSidecar) {
      target.removeSidecar();
    }
    if (joined == null) {
      ((UploadOutput) output).complete(parts, replace, stores);
    } else {
      commit.move(joined, target.location(), replace);
    }
  }

  /** Removes what was staged, so that no rerun finds it. */
  public void drop() throws IOException {
    if (output instanceof UploadOutput upload) {
      upload.upload().abort(store);
    } else {
      Parallel.forEach(parts, part -> store.delete(request.marker.parent().child(part)));
    }
    if (!request.marker.isLocal()) {
      store.delete(whole(request.marker));
    }
    store.delete(request.marker);
  }
}
