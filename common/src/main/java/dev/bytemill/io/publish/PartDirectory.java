package dev.bytemill.io.publish;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.PartRef;
import dev.bytemill.io.publish.stage.StagedParts;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.publish.target.Attributes;
import dev.bytemill.io.publish.target.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Parallel;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A directory of numbered parts and a {@code _SUCCESS} marker. Tasks write into a staging folder,
 * and the driver commits only the parts of successful task attempts.
 *
 * <p>A store of objects moves a directory file by file. There the new parts are first gathered in a
 * hidden {@code .new} folder, then the old ones move to a hidden {@code .old} folder, and then the
 * new ones move in. One of the three places always holds a whole result, and only a whole one has
 * the marker.
 */
public final class PartDirectory {
  private static final String SUCCESS = "_SUCCESS";
  private static final String OWN =
      "part-\\d{5,}(-\\p{XDigit}{32})?\\.(bin|txt|csv|jsonl|parquet)|" + SUCCESS;
  private static final Pattern OWN_FILE = Pattern.compile(OWN + "|\\.(" + OWN + ")\\.crc");

  private final Target target;
  private final Stores stores;
  private final Store store;
  private final boolean atomic;
  private final boolean overwrite;
  private final Staging staging;
  private final StagedParts parts;

  /** What interrupted commits left beside the target. */
  private final List<Location> leftovers = new ArrayList<>();

  PartDirectory(
      Target named,
      Stores stores,
      boolean overwrite,
      @Nullable String resumeKey,
      Staging.Maker maker)
      throws IOException {
    this.stores = stores;
    this.store = stores.of(named.location());
    this.atomic = store.renamesAtomically(named.location());
    this.overwrite = overwrite;
    Location parent = named.location().parent();
    if (atomic) {
      named.restore(store);
    } else if (store.stat(parent) != null) {
      leftovers.addAll(
          store.names(
              parent,
              name ->
                  name.matches(
                      Pattern.quote(Staging.prefix(named.location().name()))
                          + "-\\w+\\.(old|new)")));
    }
    this.target = Target.of(named.name(), named.location(), stores);
    List<FileEntry> elsewhere = new ArrayList<>(replaced());
    for (Location leftover : resumeKey == null ? List.<Location>of() : leftovers) {
      elsewhere.addAll(store.list(leftover));
    }
    this.staging = maker.stage(parent, target.location().name(), resumeKey);
    this.parts = new StagedParts(staging, elsewhere);
  }

  /** The files that the target holds now, if all of them may be replaced. */
  private List<FileEntry> replaced() throws IOException {
    FileEntry existing = store.stat(target.location());
    if (existing == null) {
      return List.of();
    }
    if (!existing.isDirectory()) {
      throw Failure.output(target.name() + ": it exists and is not a directory; name another");
    }
    List<FileEntry> files = store.list(target.location());
    for (FileEntry file : files) {
      if (file.isDirectory() || !OWN_FILE.matcher(file.location().name()).matches()) {
        throw Failure.output(
            target.name()
                + ": it holds "
                + file.location().name()
                + ", which is not a part that Bytemill wrote and would be lost; name a new"
                + " directory");
      }
    }
    boolean interrupted = !leftovers.isEmpty() && !isWhole(files);
    if (!files.isEmpty() && !overwrite && !interrupted) {
      throw Failure.output(target.name() + ": it exists; add --overwrite to replace it");
    }
    return files;
  }

  private static boolean isWhole(List<FileEntry> files) {
    return files.stream().anyMatch(file -> file.location().name().equals(SUCCESS));
  }

  public StagedParts parts() {
    return parts;
  }

  /** Commits the parts with these {@link PartRef}s. Call it within {@link Publisher#commit}. */
  public void commit(List<String> references, String suffix) throws IOException {
    List<FileEntry> old = replaced();
    if (atomic) {
      Location built = staging.folder().child(PartFile.uniqueName());
      gather(references, suffix, built);
      Attributes.NONE.forTarget(target, store).apply(built, store);
      target.publish(built, stores, target.existing() != null);
      store.sync(target.location().parent());
    } else if (old.isEmpty()) {
      create(references, suffix);
    } else {
      replace(references, suffix, old);
    }
    Parallel.forEach(leftovers, store::delete);
  }

  /** Adds parts after those that the target holds. They appear one by one. */
  public void append(List<String> references, String suffix) throws IOException {
    long count =
        replaced().stream().filter(file -> file.location().name().startsWith("part-")).count();
    for (String reference : references) {
      String name =
          String.format(Locale.ROOT, "part-%05d-%s.%s", count++, PartRef.name(reference), suffix);
      store.rename(parts.locate(reference), target.location().child(name));
    }
    store.sync(target.location());
  }

  private void create(List<String> references, String suffix) throws IOException {
    // If this run dies, the empty folder tells the next that the parts in the target are ours.
    Location sign = beside(".new");
    store.makeDirectories(sign);
    leftovers.add(sign);
    try {
      gather(references, suffix, target.location());
    } catch (IOException e) {
      try {
        move(store.list(target.location()), staging.folder().child(PartFile.uniqueName()));
        store.delete(sign);
        if (target.existing() == null) {
          store.delete(target.location());
        }
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  private void replace(List<String> references, String suffix, List<FileEntry> old)
      throws IOException {
    Location fresh = beside(".new");
    Location aside = beside(".old");
    String whole =
        isWhole(old) ? "the old result is whole in " + target.name() : "it has no whole result yet";
    try {
      gather(references, suffix, fresh);
      whole = "the new result is whole in " + fresh;
      move(old, aside);
      whole = isWhole(old) ? "the old result is whole in " + aside : "it has no whole result yet";
      move(store.list(fresh), target.location());
    } catch (IOException e) {
      throw new IOException(Failure.reason(e) + "; " + whole + "; run again", e);
    }
    leftovers.addAll(List.of(fresh, aside));
  }

  private Location beside(String suffix) {
    return target
        .location()
        .parent()
        .child(Staging.prefix(target.location().name()) + "-" + PartFile.uniqueName() + suffix);
  }

  /** Puts the parts into a folder under their final names, and the marker last. */
  private void gather(List<String> references, String suffix, Location folder) throws IOException {
    store.makeDirectories(folder);
    String format = "part-%0" + Math.max(5, Integer.toString(references.size()).length()) + "d";
    Map<String, Location> firstPlace = new HashMap<>();
    List<List<Location>> first = new ArrayList<>();
    List<List<Location>> repeated = new ArrayList<>();
    for (int i = 0; i < references.size(); i++) {
      String reference = references.get(i);
      Location to =
          folder.child(
              String.format(Locale.ROOT, format, i)
                  + (staging.kept() ? "-" + PartRef.name(reference) : "")
                  + "."
                  + suffix);
      // A checkpoint gives the same part twice for an input that is named twice.
      Location same = firstPlace.putIfAbsent(reference, to);
      (same == null ? first : repeated)
          .add(List.of(same == null ? parts.locate(reference) : same, to));
    }
    Parallel.forEach(
        first,
        fromTo -> {
          if (fromTo.get(0).text().startsWith(staging.folder() + "/")) {
            store.rename(fromTo.get(0), fromTo.get(1));
          } else {
            store.duplicate(fromTo.get(0), fromTo.get(1));
          }
        });
    Parallel.forEach(repeated, fromTo -> store.duplicate(fromTo.get(0), fromTo.get(1)));
    store.create(folder.child(SUCCESS)).close();
    store.sync(folder);
  }

  /** Moves the files of a folder one by one. Neither folder has the marker meanwhile. */
  private void move(List<FileEntry> files, Location folder) throws IOException {
    Map<Boolean, List<Location>> markers =
        files.stream()
            .map(FileEntry::location)
            .collect(Collectors.partitioningBy(file -> file.name().equals(SUCCESS)));
    store.makeDirectories(folder);
    Parallel.forEach(requireNonNull(markers.get(true)), store::delete);
    Parallel.forEach(
        requireNonNull(markers.get(false)), file -> store.rename(file, folder.child(file.name())));
    if (isWhole(files)) {
      store.create(folder.child(SUCCESS)).close();
    }
  }
}
