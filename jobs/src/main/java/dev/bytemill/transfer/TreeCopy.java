package dev.bytemill.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.checkpoint.Checkpoints;
import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Wire;
import dev.bytemill.run.Run;
import dev.bytemill.source.FileContent;
import dev.bytemill.source.Named;
import dev.bytemill.store.Entry;
import dev.bytemill.store.Location;
import dev.bytemill.store.Store;
import dev.bytemill.write.Part;
import dev.bytemill.write.Staging;
import dev.bytemill.write.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Copies files and directories as {@code cp -r} does. A new directory appears whole; into one that
 * exists, the files are moved one by one once all are written.
 */
public final class TreeCopy {
  private final Run run;
  private final Writing writing;
  private final Target root;
  private final TreePlan plan;

  /** Where each new directory is built. */
  private final Map<Location, Location> interim = new HashMap<>();

  public TreeCopy(Run run, Target root, boolean verify) {
    this.run = run;
    this.writing = new Writing(run, verify);
    this.root = root;
    this.plan = new TreePlan(run);
  }

  /** Copies each source into the root if that is a directory, or else a single one as the root. */
  public void copy(List<Named> sources, boolean into) {
    for (Named source : sources) {
      String last = source.entry().location().name();
      boolean contents = last.equals(".") || last.equals("..") || last.isEmpty();
      plan.add(
          source,
          !into || contents
              ? root
              : Target.of(
                  Location.join(root.name(), last), root.location().child(last), run.stores()));
    }
    run.inputs().warnOfUnmatchedIncludes();
    run.publisher().check();
    String resumeKey = run.checkpoints().resumeKey();
    Checkpoints.Receipts receipts =
        resumeKey == null
            ? null
            : run.checkpoints()
                .receipts(
                    root.location().text(),
                    plan.files.stream()
                        .map(item -> receipt(item, item.target().existing()))
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet()));
    List<Item> due = plan.files.stream().filter(item -> isDue(item, receipts)).toList();
    try {
      String names = sources.stream().map(Named::name).collect(Collectors.joining("\0"));
      Staging staging =
          into
              ? run.publisher().stage(root.location(), names, resumeKey)
              : run.publisher().stage(root.location().parent(), root.location().name(), resumeKey);
      StagedFiles files = new StagedFiles(writing, staging);
      List<StagedFiles.Ready> ready = files.write(due);
      publish(files, ready, staging);
      for (Item item :
          receipts == null
              ? List.<Item>of()
              : ready.stream().map(StagedFiles.Ready::item).toList()) {
        String receipt =
            receipt(item, run.stores().of(root.location()).stat(item.target().location()));
        if (receipt != null) {
          requireNonNull(receipts).add(receipt);
        }
      }
    } catch (IOException e) {
      throw Failure.writing(root.name(), e);
    }
  }

  /** Stands for this version of a source having been copied to this version of a target. */
  private static @Nullable String receipt(Item item, @Nullable Entry copy) {
    String source = Checkpoints.key(item.source());
    String target = copy == null ? null : new FileContent("", copy).identity();
    return source == null || target == null ? null : Wire.digest(List.of(source, target));
  }

  private boolean isDue(Item item, Checkpoints.@Nullable Receipts receipts) {
    String receipt = receipts == null ? null : receipt(item, item.target().existing());
    if (receipts != null && receipt != null && receipts.has(receipt)) {
      run.summary().add("bytes_reused", requireNonNull(item.target().existing()).size());
      return false;
    }
    item.target().checkReplaceable(run.outputs().options().overwrite());
    return true;
  }

  private void publish(StagedFiles files, List<StagedFiles.Ready> ready, Staging staging)
      throws IOException {
    Store store = run.stores().of(root.location());
    List<Target> tops = new ArrayList<>();
    for (TreePlan.Folder folder : plan.folders) {
      Location location = folder.target().location();
      if (folder.target().existing() == null && store.renamesAtomically(location)) {
        Location within = interim(location);
        if (within == null) {
          tops.add(folder.target());
        }
        interim.put(location, within != null ? within : staging.folder().child(Part.uniqueName()));
      }
      store.makeDirectories(interim.getOrDefault(location, location));
      if (interim.containsKey(location)) {
        folder.attributes().restrict(interim.get(location), store);
      }
    }
    List<StagedFiles.Ready> loose = new ArrayList<>();
    for (StagedFiles.Ready one : ready) {
      Location place = interim(one.item().target().location());
      if (place == null) {
        loose.add(one);
      } else {
        one.file().moveTo(place);
      }
    }
    files.commit(root.name(), loose);
    for (TreePlan.Link link : plan.links) {
      Location made = staging.folder().child(Part.uniqueName());
      Files.createSymbolicLink(made.path(), link.to());
      store.rename(
          made,
          Objects.requireNonNullElse(interim(link.target().location()), link.target().location()));
    }
    for (Target top : tops) {
      run.publisher()
          .commit(
              root.name(),
              () -> top.publish(requireNonNull(interim.get(top.location())), run.stores(), false));
    }
    staging.release();
    staging.close();
    // Times are set last and from the inside out, since adding a name changes them.
    for (int i = plan.folders.size() - 1; i >= 0; i--) {
      TreePlan.Folder folder = plan.folders.get(i);
      store.sync(folder.target().location());
      if (folder.target().existing() == null && root.location().isLocal()) {
        folder.attributes().apply(folder.target().location(), store);
      }
    }
    store.sync(staging.folder().parent());
  }

  /** Where something is built if its directory is new; otherwise null. */
  private @Nullable Location interim(Location location) {
    Location folder = interim.get(location.parent());
    return folder == null ? null : folder.child(location.name());
  }
}
