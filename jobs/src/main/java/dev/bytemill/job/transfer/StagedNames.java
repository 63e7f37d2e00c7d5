package dev.bytemill.job.transfer;

import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.ranged.StagedFile;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.Digest;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where in a staging folder each file is written, or finds where an earlier run wrote it.
 */
final class StagedNames {
  /** With their parts, this many files stay far below HDFS's limit of entries in a directory. */
  private static final int FILES_PER_FOLDER = 20_000;

  private final Staging staging;
  private final Store store;
  private final Map<String, Location> earlier = new HashMap<>();
  private final Function<Location, @Nullable Location> places;
  private int added;

  StagedNames(Staging staging, Store store, Function<Location, @Nullable Location> places)
      throws IOException {
    this.places = places;
    this.staging = staging;
    this.store = store;
    for (FileEntry entry : staging.files()) {
      Matcher id = Staging.FILE_ID.matcher(entry.location().name());
      if (id.matches()) {
        earlier.put(id.group(1), entry.location());
      }
    }
  }

  /**
   * A new name has a random half, so a checkpoint's entries can never be taken for another try's.
   */
  StagedFile.Request request(
      CopyItem item, long alignment, boolean verify, boolean resumable, boolean forcedLater)
      throws IOException {
    Input source = item.source();
    // In a large local tree, a rename for each file would cost as much as writing it.
    Location place = forcedLater ? places.apply(item.target().location()) : null;
    long size = source.sized() ? source.length() : -1;
    if (place != null) {
      return new StagedFile.Request(place, size, alignment, verify, false, true);
    }
    String version = resumable && staging.kept() ? CheckpointDirectory.key(source) : null;
    String stem =
        version == null
            ? PartFile.uniqueName()
            : Digest.of(
                List.of(version, item.target().location().text(), alignment + " " + verify));
    Location found = earlier.remove(stem);
    return new StagedFile.Request(
        found != null ? found : nextFolder().child(stem + "-" + PartFile.uniqueName()),
        size,
        alignment,
        verify,
        found != null,
        forcedLater);
  }

  private Location nextFolder() throws IOException {
    int number = added / FILES_PER_FOLDER;
    Location folder = number == 0 ? staging.folder() : staging.folder().child("more" + number);
    if (added++ % FILES_PER_FOLDER == 0 && number > 0) {
      store.makeDirectories(folder);
    }
    return folder;
  }
}
