package dev.bytemill.io.publish;

import static dev.bytemill.io.publish.PartTree.SUCCESS;
import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.publish.commit.Commit;
import dev.bytemill.io.publish.commit.Leftovers;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.StagedParts;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Permissions;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A directory of numbered parts and a {@code _SUCCESS} marker. Tasks write into a staging folder,
 * and the driver commits only the parts of successful task attempts. A reference that starts with
 * folders, as in {@code day=1/hour=2/REFERENCE}, puts its part there.
 *
 * <p>A store of objects moves a directory file by file. There one of the target, {@code .new} and
 * {@code .old} always holds a whole result, and only a whole one has the marker.
 */
public final class PartDirectory {
  /** A staged part, and its path in the target. */
  private record Part(String reference, String name) {}

  private final Publisher publisher;
  private final Store store;
  private final Leftovers leftovers;
  private final Target target;
  private final Staging staging;
  private final StagedParts parts;
  private final List<List<String>> keys;

  /** With a {@code resumeKey}, the parts of earlier runs can be used again. */
  public PartDirectory(Target named, Publisher publisher, @Nullable String resumeKey)
      throws IOException {
    this(named, publisher, resumeKey, true);
  }

  /** For {@link #append}, which replaces nothing and so lets the target hold other files. */
  public static PartDirectory forAppending(Target named, Publisher publisher) throws IOException {
    return new PartDirectory(named, publisher, null, false);
  }

  private PartDirectory(
      Target named, Publisher publisher, @Nullable String resumeKey, boolean replaces)
      throws IOException {
    publisher.check();
    this.publisher = publisher;
    this.store = publisher.stores().of(named.location());
    this.leftovers = publisher.leftovers(named);
    leftovers.restore(named.location());
    this.target = Target.of(named.name(), named.location(), publisher.stores());
    PartTree held = replaces ? replaced() : held();
    this.keys = held.keys();
    List<FileEntry> elsewhere = new ArrayList<>(held.files().values());
    for (Location spare : resumeKey == null ? List.<Location>of() : leftovers.spares()) {
      elsewhere.addAll(store.list(spare));
    }
    this.staging = publisher.stage(target, "", resumeKey);
    this.parts = new StagedParts(staging, elsewhere);
  }

  private PartTree held() throws IOException {
    FileEntry existing = store.stat(target.location());
    if (existing != null && !existing.isDirectory()) {
      throw Failure.output(target.name() + ": it exists and is not a directory; name another");
    }
    return existing == null ? PartTree.empty() : PartTree.list(store, target.location());
  }

  /** What the target holds now, if all of it may be replaced. */
  private PartTree replaced() throws IOException {
    PartTree held = held();
    String foreign = held.foreign();
    if (foreign != null) {
      throw Failure.output(
          ("%s: it holds %s, which is not a part that Bytemill wrote and would be lost; name a"
                  + " new directory")
              .formatted(target.name(), foreign));
    }
    // Version 0.1.0 marked the parts of an unfinished commit only by a spare folder.
    boolean unfinished =
        !store.renamesAtomically(target.location())
            && !leftovers.spares().isEmpty()
            && !held.isWhole();
    if (!publisher.overwrite() && !unfinished && !isOfFailedRun(held)) {
      throw new Failure(
          Failure.Kind.OUTPUT,
          target.name() + ": it exists; add --overwrite to replace it",
          new FileAlreadyExistsException(target.name()));
    }
    return held;
  }

  /** Each file is asked for, since another writer may have added one since the last look. */
  private boolean isOfFailedRun(PartTree held) throws IOException {
    return !Parallel.map(
            List.copyOf(held.files().entrySet()),
            file ->
                leftovers.made(
                    new NamedEntry(Location.join(target.name(), file.getKey()), file.getValue()),
                    name -> false))
        .contains(false);
  }

  /** Whether the target had files in {@code key=value} folders when this run began. */
  public boolean isPartitioned() {
    return keys.stream().anyMatch(found -> !found.isEmpty());
  }

  /** Refuses, before the work, to append under other keys than the target's folders have. */
  public void checkKeys(List<String> wanted) {
    checkKeys(keys, wanted);
  }

  private void checkKeys(List<List<String>> held, List<String> wanted) {
    for (List<String> found : held) {
      if (!String.join("/", found).equalsIgnoreCase(String.join("/", wanted))) {
        throw Failure.output(
            "%s: its partition columns are %s, not %s; append with the same, or name a new directory"
                .formatted(target.name(), found, wanted));
      }
    }
  }

  public StagedParts parts() {
    return parts;
  }

  /** Makes the parts with these references all that the target holds. */
  public void commit(List<String> references, String suffix) throws IOException {
    Commit commit = publisher.begin(target);
    List<Part> named = record(commit, references, 0, staging.kept(), suffix);
    commit.add(
        target,
        replace -> {
          PartTree old = replaced();
          boolean empty = old.files().isEmpty() && old.folders().isEmpty();
          if (store.renamesAtomically(target.location())) {
            Location built = staging.folder().child(PartFile.uniqueName());
            Attributes attributes = Attributes.NONE.forTarget(target, store);
            attributes.create(built, true, store);
            gather(named, built);
            keepPrivate(old.files().values(), built);
            attributes.apply(built, store);
            if (empty) {
              commit.move(built, target.location(), replace);
            } else {
              commit.replaceDirectory(built, target.location());
            }
          } else if (empty) {
            add(named, false);
          } else {
            replaceOneByOne(named, old);
          }
        });
    publisher.run(commit);
    leftovers.superseded();
  }

  /** Closes new local parts to others, if one of those that they replace was closed. */
  private void keepPrivate(Collection<FileEntry> old, Location built) throws IOException {
    for (FileEntry part : built.isLocal() ? old : List.<FileEntry>of()) {
      Permissions before = requireNonNull(store.permissions(part.location()));
      if ((before.mode() & 004) == 0) {
        Attributes kept =
            Attributes.NONE.forTarget(Target.listed("", part.location(), part), store);
        Parallel.forEach(
            List.copyOf(PartTree.list(store, built).files().values()),
            file -> kept.apply(file.location(), store));
        return;
      }
    }
  }

  public void append(List<String> references, String suffix) throws IOException {
    append(references, List.of(), suffix);
  }

  /**
   * Adds parts after those that the target holds, also while other writers add theirs.
   *
   * @param wanted the keys of the folders in the references
   */
  public void append(List<String> references, List<String> wanted, String suffix)
      throws IOException {
    PartTree held = held();
    checkKeys(held.keys(), wanted);
    List<String> due = new ArrayList<>(references);
    boolean rerun = leftovers.interrupted() && leftovers.settled();
    long first = 0;
    for (Map.Entry<String, FileEntry> entry : held.files().entrySet()) {
      FileEntry file = entry.getValue();
      if (file.isDirectory() || !file.location().name().startsWith("part-")) {
        continue;
      }
      first++;
      // Rows that a failed attempt has added already are not added again.
      String content = rerun ? leftovers.content(file) : null;
      if (content != null && leftovers.has("", file.location(), content)) {
        due.stream()
            .filter(one -> PartTree.folderOf(one).equals(PartTree.folderOf(entry.getKey())))
            .filter(one -> PartFile.content(one).equals(content))
            .findFirst()
            .ifPresent(due::remove);
      }
    }
    Commit commit = publisher.begin(target);
    List<Part> named = record(commit, due, first, true, suffix);
    commit.add(target, replace -> add(named, true));
    publisher.run(commit);
  }

  private List<Part> record(
      Commit commit, List<String> references, long first, boolean unique, String suffix) {
    String format = "part-%0" + Math.max(5, Integer.toString(references.size()).length()) + "d";
    List<Part> named = new ArrayList<>();
    for (String placed : references) {
      String folder = PartTree.folderOf(placed);
      String reference = placed.substring(folder.length());
      String stem = folder + String.format(Locale.ROOT, format, first + named.size());
      String name = stem + (unique ? "-" + PartFile.name(reference) : "") + "." + suffix;
      named.add(new Part(reference, name));
      commit.record(target.location().child(name), PartFile.content(reference));
    }
    commit.record(target.location(), Leftovers.DIRECTORY);
    for (String folder : PartTree.foldersOf(references)) {
      commit.record(target.location().child(folder), Leftovers.DIRECTORY);
    }
    commit.record(target.location().child(SUCCESS), PartFile.bytes(0, 0));
    return named;
  }

  /**
   * Moves parts into the target one by one, and takes them back after a failure.
   *
   * @param shared whether other writers may be about to use the same folders, which then stay
   */
  private void add(List<Part> named, boolean shared) throws IOException {
    try {
      store.makeDirectories(target.location());
      gather(named, target.location());
    } catch (IOException e) {
      Staging.tidy(
          () -> {
            PartTree held = held();
            Set<String> ours = new TreeSet<>(paths(named));
            ours.add(SUCCESS);
            // A marker beside nothing but these parts is this commit's own.
            if (!ours.containsAll(held.files().keySet())) {
              ours.remove(SUCCESS);
            }
            ours.retainAll(held.files().keySet());
            move(ours, target.location(), staging.folder().child(PartFile.uniqueName()));
            if (!shared) {
              prune(held.folders());
              if (target.existing() == null && store.list(target.location()).isEmpty()) {
                store.delete(target.location());
              }
            }
          });
      throw e;
    }
  }

  private static List<String> paths(List<Part> named) {
    return named.stream().map(Part::name).toList();
  }

  /** Removes those of some folders of the target that are empty, the deepest first. */
  private void prune(Collection<String> folders) throws IOException {
    Map<Long, List<String>> levels = new TreeMap<>(Comparator.reverseOrder());
    for (String path : folders) {
      levels
          .computeIfAbsent(path.chars().filter(c -> c == '/').count(), depth -> new ArrayList<>())
          .add(path);
    }
    for (List<String> level : levels.values()) {
      Parallel.forEach(
          level,
          path -> {
            Location folder = target.location().child(path);
            if (store.stat(folder) != null && store.list(folder).isEmpty()) {
              store.delete(folder);
            }
          });
    }
  }

  private void replaceOneByOne(List<Part> named, PartTree old) throws IOException {
    Location fresh = leftovers.spare(Leftovers.NEW);
    Location aside = leftovers.partner(fresh);
    String whole =
        old.isWhole()
            ? "the old result is whole in " + target.name()
            : "it has no whole result yet";
    try {
      store.makeDirectories(fresh);
      gather(named, fresh);
      whole = "the new result is whole in " + fresh;
      move(old.files().keySet(), target.location(), aside);
      whole = old.isWhole() ? "the old result is whole in " + aside : "it has no whole result yet";
      prune(old.folders());
      move(PartTree.list(store, fresh).files().keySet(), fresh, target.location());
    } catch (IOException e) {
      throw new IOException(Failure.reason(e) + "; " + whole + "; run again", e);
    }
  }

  /** Makes the folders for some files below a root. */
  private List<Location> makeFolders(Collection<String> paths, Location root) throws IOException {
    List<Location> folders = PartTree.foldersOf(paths).stream().map(root::child).toList();
    Parallel.forEach(folders, store::makeDirectories);
    return folders;
  }

  /** Puts the parts into a folder under their final names, and the marker last. */
  private void gather(List<Part> named, Location folder) throws IOException {
    List<Location> below = makeFolders(paths(named), folder);
    // A checkpoint gives the same part twice for an input that is named twice.
    Map<String, List<Part>> copies = named.stream().collect(Collectors.groupingBy(Part::reference));
    Parallel.forEach(
        List.copyOf(copies.values()),
        same -> {
          Location from = parts.locate(same.get(0).reference);
          for (Part part : same) {
            if (part.equals(same.get(same.size() - 1))
                && from.text().startsWith(staging.folder() + "/")) {
              store.rename(from, folder.child(part.name));
            } else {
              store.duplicate(from, folder.child(part.name));
            }
          }
        });
    Parallel.forEach(below, store::sync);
    mark(folder);
    store.sync(folder);
  }

  private void mark(Location folder) throws IOException {
    try {
      store.create(folder.child(SUCCESS)).close();
    } catch (IOException e) {
      FileEntry marker = store.stat(folder.child(SUCCESS));
      if (marker == null || !folder.equals(target.location())) {
        throw e; // In the target, the marker may be that of another writer.
      }
    }
  }

  /** Moves the files of a folder one by one. Neither folder has the marker meanwhile. */
  private void move(Set<String> paths, Location from, Location to) throws IOException {
    store.makeDirectories(to);
    makeFolders(paths, to);
    if (paths.contains(SUCCESS)) {
      store.delete(from.child(SUCCESS));
    }
    Parallel.forEach(
        paths.stream().filter(path -> !path.equals(SUCCESS)).toList(),
        path -> store.rename(from.child(path), to.child(path)));
    if (paths.contains(SUCCESS)) {
      mark(to);
    }
  }
}
