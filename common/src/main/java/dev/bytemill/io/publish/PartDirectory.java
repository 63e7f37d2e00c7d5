package dev.bytemill.io.publish;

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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A directory of numbered parts and a {@code _SUCCESS} marker. Tasks write into a staging folder,
 * and the driver commits only the parts of successful task attempts.
 *
 * <p>A store of objects moves a directory file by file. There one of the target, {@code .new} and
 * {@code .old} always holds a whole result, and only a whole one has the marker.
 */
public final class PartDirectory {
  private static final String SUCCESS = "_SUCCESS";
  private static final String OWN =
      "part-\\d{5,}(-\\p{XDigit}{32})?\\.(bin|txt|csv|jsonl|parquet)|" + SUCCESS;
  private static final Pattern OWN_FILE = Pattern.compile(OWN + "|\\.(" + OWN + ")\\.crc");

  /** A staged part, and its name in the target. */
  private record Part(String reference, String name) {}

  private final Publisher publisher;
  private final Store store;
  private final Leftovers leftovers;
  private final Target target;
  private final Staging staging;
  private final StagedParts parts;

  /** With a {@code resumeKey}, the parts of earlier runs can be used again. */
  public PartDirectory(Target named, Publisher publisher, @Nullable String resumeKey)
      throws IOException {
    publisher.check();
    this.publisher = publisher;
    this.store = publisher.stores().of(named.location());
    this.leftovers = publisher.leftovers(named);
    leftovers.restore(named.location());
    this.target = Target.of(named.name(), named.location(), publisher.stores());
    List<FileEntry> elsewhere = new ArrayList<>(replaced());
    for (Location spare : resumeKey == null ? List.<Location>of() : leftovers.spares()) {
      elsewhere.addAll(store.list(spare));
    }
    this.staging = publisher.stage(target, "", resumeKey);
    this.parts = new StagedParts(staging, elsewhere);
  }

  /** The files that the target holds now, if all of them may be replaced. */
  private List<FileEntry> replaced() throws IOException {
    FileEntry existing = store.stat(target.location());
    if (existing != null && !existing.isDirectory()) {
      throw Failure.output(target.name() + ": it exists and is not a directory; name another");
    }
    List<FileEntry> files = existing == null ? List.of() : store.list(target.location());
    for (FileEntry file : files) {
      if (file.isDirectory() || !OWN_FILE.matcher(file.location().name()).matches()) {
        throw Failure.output(
            ("%s: it holds %s, which is not a part that Bytemill wrote and would be lost; name a"
                    + " new directory")
                .formatted(target.name(), file.location().name()));
      }
    }
    // Version 0.1.0 marked the parts of an unfinished commit only by a spare folder.
    boolean unfinished =
        !store.renamesAtomically(target.location())
            && !leftovers.spares().isEmpty()
            && !isWhole(files);
    if (!files.isEmpty()
        && !publisher.overwrite()
        && !unfinished
        && !leftovers.made(
            new NamedEntry(target.name(), requireNonNull(existing)), name -> false)) {
      throw new Failure(
          Failure.Kind.OUTPUT,
          target.name() + ": it exists; add --overwrite to replace it",
          new FileAlreadyExistsException(target.name()));
    }
    return files;
  }

  private static boolean isWhole(List<FileEntry> files) {
    return files.stream().anyMatch(file -> file.location().name().equals(SUCCESS));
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
          List<FileEntry> old = replaced();
          if (store.renamesAtomically(target.location())) {
            Location built = staging.folder().child(PartFile.uniqueName());
            Attributes attributes = Attributes.NONE.forTarget(target, store);
            attributes.create(built, true, store);
            gather(named, built);
            keepPrivate(old, built);
            attributes.apply(built, store);
            if (old.isEmpty()) {
              commit.move(built, target.location(), replace);
            } else {
              commit.replaceDirectory(built, target.location());
            }
          } else if (old.isEmpty()) {
            add(named);
          } else {
            replaceOneByOne(named, old);
          }
        });
    publisher.run(commit);
    leftovers.superseded();
  }

  /** Closes new local parts to others, if one of those that they replace was closed. */
  private void keepPrivate(List<FileEntry> old, Location built) throws IOException {
    for (FileEntry part : built.isLocal() ? old : List.<FileEntry>of()) {
      Permissions before = requireNonNull(store.permissions(part.location()));
      if ((before.mode() & 004) == 0) {
        Attributes kept =
            Attributes.NONE.forTarget(Target.listed("", part.location(), part), store);
        Parallel.forEach(store.list(built), file -> kept.apply(file.location(), store));
        return;
      }
    }
  }

  /** Adds parts after those that the target holds, also while other writers add theirs. */
  public void append(List<String> references, String suffix) throws IOException {
    List<FileEntry> held = replaced();
    List<String> due = new ArrayList<>(references);
    // Rows that a failed attempt has added already are not added again.
    for (FileEntry file :
        leftovers.interrupted() && leftovers.settled() ? held : List.<FileEntry>of()) {
      String content = leftovers.content(file);
      if (leftovers.has("", file.location(), content)) {
        due.stream()
            .filter(one -> PartFile.content(one).equals(content))
            .findFirst()
            .ifPresent(due::remove);
      }
    }
    long first = held.stream().filter(file -> file.location().name().startsWith("part-")).count();
    Commit commit = publisher.begin(target);
    List<Part> named = record(commit, due, first, true, suffix);
    commit.add(target, replace -> add(named));
    publisher.run(commit);
  }

  private List<Part> record(
      Commit commit, List<String> references, long first, boolean unique, String suffix) {
    String format = "part-%0" + Math.max(5, Integer.toString(references.size()).length()) + "d";
    List<Part> named = new ArrayList<>();
    for (String reference : references) {
      String stem = String.format(Locale.ROOT, format, first + named.size());
      String name = stem + (unique ? "-" + PartFile.name(reference) : "") + "." + suffix;
      named.add(new Part(reference, name));
      commit.record(target.location().child(name), PartFile.content(reference));
    }
    commit.record(target.location(), Leftovers.DIRECTORY);
    commit.record(target.location().child(SUCCESS), PartFile.bytes(0, 0));
    return named;
  }

  /** Moves parts into the target one by one, and takes them back after a failure. */
  private void add(List<Part> named) throws IOException {
    try {
      store.makeDirectories(target.location());
      gather(named, target.location());
    } catch (IOException e) {
      Set<String> names = named.stream().map(Part::name).collect(Collectors.toSet());
      Staging.tidy(
          () -> {
            List<FileEntry> files = store.list(target.location());
            Predicate<FileEntry> ours = file -> names.contains(file.location().name());
            // A marker beside nothing but these parts is this commit's own.
            boolean alone = files.stream().allMatch(ours.or(file -> isWhole(List.of(file))));
            move(
                alone ? files : files.stream().filter(ours).toList(),
                staging.folder().child(PartFile.uniqueName()));
            if (target.existing() == null && store.list(target.location()).isEmpty()) {
              store.delete(target.location());
            }
          });
      throw e;
    }
  }

  private void replaceOneByOne(List<Part> named, List<FileEntry> old) throws IOException {
    Location fresh = leftovers.spare(Leftovers.NEW);
    Location aside = leftovers.partner(fresh);
    String whole =
        isWhole(old) ? "the old result is whole in " + target.name() : "it has no whole result yet";
    try {
      store.makeDirectories(fresh);
      gather(named, fresh);
      whole = "the new result is whole in " + fresh;
      move(old, aside);
      whole = isWhole(old) ? "the old result is whole in " + aside : "it has no whole result yet";
      move(store.list(fresh), target.location());
    } catch (IOException e) {
      throw new IOException(Failure.reason(e) + "; " + whole + "; run again", e);
    }
  }

  /** Puts the parts into a folder under their final names, and the marker last. */
  private void gather(List<Part> named, Location folder) throws IOException {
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
      mark(folder);
    }
  }
}
