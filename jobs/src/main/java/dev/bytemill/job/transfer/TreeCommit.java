package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.publish.target.Target;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Parallel;
import dev.bytemill.io.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives the staged files of a tree their names. Where the store can rename a directory in one step,
 * each new directory is built in the staging folder and appears whole.
 */
final class TreeCommit {
  private final Publisher publisher;
  private final String name;
  private final TreePlan plan;
  private final Staging staging;
  private final Store store;

  /** Where each new directory is built. */
  private final Map<Location, Location> built = new HashMap<>();

  /** The new directories that lie in no other. */
  private final List<Target> tops = new ArrayList<>();

  private final List<Location> missing = new ArrayList<>();

  TreeCommit(Publisher publisher, String name, TreePlan plan, Staging staging) {
    this.publisher = publisher;
    this.name = name;
    this.plan = plan;
    this.staging = staging;
    this.store = publisher.stores().of(staging.folder());
  }

  /** Builds the new directories, still empty. */
  void makeFolders() throws IOException {
    boolean atomic = store.renamesAtomically(staging.folder());
    for (TreePlan.Folder folder : plan.folders) {
      Location location = folder.target().location();
      if (folder.target().existing() == null && !atomic) {
        missing.add(location);
      } else if (folder.target().existing() == null) {
        Location within = place(location);
        if (within == null) {
          tops.add(folder.target());
        }
        built.put(
            location, within != null ? within : staging.folder().child(PartFile.uniqueName()));
      }
    }
    Parallel.forEach(
        plan.folders,
        folder -> {
          Location place = built.get(folder.target().location());
          if (place != null) {
            store.makeDirectories(place);
            folder.attributes().restrict(place, true, store);
          }
        });
  }

  /** Moves files into the new directories, and returns those that lie outside them. */
  List<StagedFiles.Ready> fill(List<StagedFiles.Ready> ready) throws IOException {
    Parallel.forEach(
        ready,
        one -> {
          Location place = place(one.item().target().location());
          if (place != null) {
            one.file().moveTo(place);
          }
        });
    return ready.stream().filter(one -> place(one.item().target().location()) == null).toList();
  }

  /** Commits the files that {@link #fill} returned, the links and the new directories. */
  void commit(StagedFiles files, List<StagedFiles.Ready> loose, Set<Location> skipped)
      throws IOException {
    publisher.commit(name, () -> Parallel.forEach(missing, store::makeDirectories));
    files.commit(name, loose);
    publisher.commit(
        name,
        () -> {
          for (TreePlan.Link link : plan.links) {
            Location made = staging.folder().child(PartFile.uniqueName());
            Files.createSymbolicLink(made.path(), link.to());
            store.rename(made, current(link.target().location()));
          }
          for (TreePlan.HardLink link : plan.hardLinks) {
            if (!skipped.contains(link.first().location())) {
              Location made = staging.folder().child(PartFile.uniqueName());
              store.duplicate(current(link.first().location()), made);
              store.rename(made, current(link.target().location()));
            }
          }
          Parallel.forEach(List.copyOf(built.values()), store::sync);
          for (Target top : tops) {
            top.publish(requireNonNull(built.get(top.location())), publisher.stores(), false);
          }
          Parallel.forEach(
              plan.folders.stream().filter(folder -> folder.target().existing() != null).toList(),
              folder -> store.sync(folder.target().location()));
          store.sync(staging.folder().parent());
        });
  }

  private Location current(Location location) {
    return Objects.requireNonNullElse(place(location), location);
  }

  /** Where something is built if its directory is new; otherwise null. */
  @Nullable Location place(Location location) {
    Location folder = built.get(location.parent());
    return folder == null ? null : folder.child(location.name());
  }
}
