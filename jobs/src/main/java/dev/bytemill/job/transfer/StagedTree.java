package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.commit.Commit;
import dev.bytemill.io.publish.commit.Leftovers;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a planned tree in a staging folder, and commits it. Where the store can rename a directory
 * in one step, each new directory is built whole and appears whole.
 */
final class StagedTree {
  private final TreePlan plan;
  private final Leftovers leftovers;
  private final Staging staging;
  private final Store store;

  /** Where each new directory is built. */
  private final Map<Location, Location> built = new HashMap<>();

  StagedTree(TreePlan plan, Leftovers leftovers, Staging staging, Store store) {
    this.plan = plan;
    this.leftovers = leftovers;
    this.staging = staging;
    this.store = store;
  }

  /** Whether a directory is the copy's own: new, or made by a failed run of the same command. */
  private boolean isOwn(TreePlan.Folder folder) {
    Target target = folder.target();
    return target.existing() == null
        || leftovers.has(target.name(), target.location(), Leftovers.DIRECTORY);
  }

  /** Refuses, before any work, what the commit would not be able to do. */
  void checkPossible(List<CopyItem> due) throws IOException {
    Set<Location> others = new HashSet<>();
    plan.folders.stream()
        .filter(this::isOwn)
        .forEach(folder -> others.add(folder.target().location()));
    store.checkMovable(
        staging.folder(),
        Stream.of(
                due.stream().map(CopyItem::target),
                plan.links.stream().map(TreePlan.Link::target),
                plan.hardLinks.stream().map(TreePlan.HardLink::target),
                plan.folders.stream()
                    .map(TreePlan.Folder::target)
                    .filter(target -> target.existing() == null))
            .flatMap(targets -> targets.map(Target::location))
            .filter(name -> !others.contains(name.parent()))
            .toList());
    for (List<Target> twins : plan.twins) {
      Location probe = staging.folder().child(PartFile.uniqueName());
      store.makeDirectories(probe);
      Store.abandon(store.create(probe.child(twins.get(0).location().name())));
      if (store.stat(probe.child(twins.get(1).location().name())) != null) {
        throw Failure.output(
            ("%s and %s are one name on this file system; rename one of their sources, or --exclude"
                    + " it")
                .formatted(twins.get(0).name(), twins.get(1).name()));
      }
    }
  }

  /** Builds the new directories, still empty. */
  void makeFolders() throws IOException {
    Map<Integer, List<TreePlan.Folder>> byDepth = new TreeMap<>();
    for (TreePlan.Folder folder :
        store.renamesAtomically(staging.folder()) ? plan.folders : List.<TreePlan.Folder>of()) {
      Location location = folder.target().location();
      if (folder.target().existing() == null) {
        Location place = stagedName(location);
        built.put(location, place);
        byDepth
            .computeIfAbsent(place.text().split("/", -1).length, depth -> new ArrayList<>())
            .add(folder);
      }
    }
    for (List<TreePlan.Folder> level : byDepth.values()) {
      Parallel.forEach(
          level,
          folder ->
              folder
                  .attributes()
                  .forTarget(folder.target(), store)
                  .create(requireNonNull(built.get(folder.target().location())), true, store));
    }
  }

  /** Where something is built if its directory is new; otherwise null. */
  @Nullable Location place(Location location) {
    Location folder = built.get(location.parent());
    return folder == null ? null : folder.child(location.name());
  }

  private Location stagedName(Location location) {
    Location place = place(location);
    return place != null ? place : staging.folder().child(PartFile.uniqueName());
  }

  /**
   * Moves files and links into the new directories, and adds all but the files to a commit. It
   * returns the files that lie outside those directories.
   */
  List<StagedFiles.Ready> build(List<StagedFiles.Ready> ready, Set<Location> skipped, Commit commit)
      throws IOException {
    Parallel.forEach(ready, one -> one.file().moveTo(place(one.item().target().location())));
    Map<Location, StagedFiles.Ready> written = new HashMap<>();
    ready.forEach(one -> written.put(one.item().target().location(), one));
    for (TreePlan.Link link : plan.links) {
      Location made = stagedName(link.target().location());
      Files.createSymbolicLink(made.path(), link.to());
      link.attributes().on(made);
      add(commit, made, link.target(), Leftovers.link(link.to()));
    }
    for (TreePlan.HardLink link : plan.hardLinks) {
      StagedFiles.Ready first = written.get(link.first().location());
      if (!skipped.contains(link.first().location())) {
        Location made = stagedName(link.target().location());
        store.duplicate(first == null ? link.first().location() : first.file().joined(), made);
        add(
            commit,
            made,
            link.target(),
            first == null ? leftovers.content(link.first().named().entry()) : first.content());
      }
    }
    List<StagedFiles.Ready> loose = new ArrayList<>();
    for (StagedFiles.Ready one : ready) {
      if (place(one.item().target().location()) == null) {
        loose.add(one);
      } else {
        commit.record(one.item().target().location(), one.content());
      }
    }
    addFolders(commit, ready.isEmpty() && plan.links.isEmpty() && plan.folders.size() == 1);
    return loose;
  }

  private void add(Commit commit, Location made, Target target, String content) {
    commit.record(target.location(), content);
    if (place(target.location()) == null) {
      commit.add(
          target,
          replace ->
              commit.move(
                  made, target.location(), replace && !content.equals(Leftovers.DIRECTORY)));
    }
  }

  private void addFolders(Commit commit, boolean empty) throws IOException {
    // A time is set last and from the inside out, since adding a name changes it.
    for (int i = plan.folders.size() - 1; i >= 0; i--) {
      TreePlan.Folder folder = plan.folders.get(i);
      Location location = folder.target().location();
      Location made = built.get(location);
      if (made != null) {
        add(commit, made, folder.target(), Leftovers.DIRECTORY);
      } else if (isOwn(folder)) {
        commit.record(location, Leftovers.DIRECTORY);
        commit.before(
            () -> {
              store.makeDirectories(location);
              folder.attributes().open(location, true, store);
            });
      }
      if (empty && isOwn(folder)) {
        commit.record(location, Leftovers.EMPTY);
      }
      // A directory that is renamed must stay writable until then.
      if (location.isLocal() && made != null && place(location) != null) {
        folder.attributes().apply(made, store);
      } else if (location.isLocal() && isOwn(folder)) {
        commit.after(location, () -> folder.attributes().apply(location, store));
      }
    }
    Parallel.forEach(List.copyOf(built.values()), store::sync);
  }
}
