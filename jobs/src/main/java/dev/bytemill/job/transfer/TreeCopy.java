package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.commit.Commit;
import dev.bytemill.io.publish.commit.Leftovers;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.system.LocalFiles;
import dev.bytemill.io.util.Digest;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.job.runner.InputResolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies files and directories as {@code cp -r} does. Nothing gets its name before all is written.
 *
 * @param keeping chooses what a copy takes over from its source
 */
public record TreeCopy(
    InputResolver resolver,
    Publisher publisher,
    CheckpointDirectory checkpoints,
    CopyTasks tasks,
    Keeping keeping) {

  /** Copies each source into the root if that is a directory, or else a single one as the root. */
  public void copy(List<NamedEntry> sources, Target root, boolean isDirectory) {
    copy(
        sources.stream().map(NamedEntry::name).toList(),
        root,
        isDirectory,
        (plan, into) -> plan.add(sources, root, into));
  }

  /**
   * Writes files below the root. {@code files} is told whether that is a directory which was there
   * before.
   */
  public void place(
      List<String> sources,
      Target root,
      boolean isDirectory,
      Function<Boolean, List<PlacedFile>> files) {
    copy(sources, root, isDirectory, (plan, into) -> plan.add(files.apply(into), root));
  }

  private interface Planning {
    void fill(TreePlan plan, boolean into) throws IOException;
  }

  private void copy(List<String> sources, Target root, boolean isDirectory, Planning planning) {
    try {
      Location location = root.location();
      String names = String.join("\0", sources);
      String released = location.name() + "\0" + names;
      Leftovers beside = publisher.leftovers(location.parent(), location.name(), released);
      boolean into = isDirectory && !isUnfinishedCopy(root, beside);
      Location home = into ? location : location.parent();
      Leftovers leftovers = into ? publisher.leftovers(home, names, released) : beside;
      TreePlan plan = new TreePlan(resolver, publisher, keeping);
      planning.fill(plan, into);
      CheckpointDirectory.Receipts receipts = receipts(root, plan);
      List<CopyItem> due = due(plan, receipts, leftovers);
      Staging staging =
          publisher.stage(home, into ? names : location.name(), checkpoints.resumeKey());
      Store store = publisher.stores().of(location);
      StagedTree tree = new StagedTree(plan, leftovers, staging, store);
      List<CopyItem> written = write(due, plan, tree, staging, publisher.begin(home, leftovers));
      if (receipts != null) {
        Parallel.map(
                written,
                item -> Optional.ofNullable(receipt(item, store.stat(item.target().location()))))
            .forEach(receipt -> receipt.ifPresent(receipts::add));
        receipts.save();
      }
    } catch (IOException e) {
      throw Failure.writing(root.name(), e);
    }
  }

  /** A directory that a failed run of this command made is the copy itself, not a place for one. */
  private boolean isUnfinishedCopy(Target root, Leftovers beside) throws IOException {
    Location location = root.location();
    Store store = publisher.stores().of(location);
    if (beside.blind() && location.isLocal() && LocalFiles.isWritable(location.parent().path())) {
      tasks
          .messages()
          .warn(
              root.name()
                  + ": its directory cannot be listed, so the copy goes into it even if a failed"
                  + " run made it; to repeat such a run, remove it first");
    }
    if (root.existing() == null || !beside.has(root.name(), location, Leftovers.DIRECTORY)) {
      return false;
    }
    // Where directories appear whole, an empty one is somebody else's.
    if (store.renamesAtomically(location) && root.named().children(publisher.stores()).isEmpty()) {
      return beside.has(root.name(), location, Leftovers.EMPTY);
    }
    boolean made = beside.made(root.named(), publisher::isClaimed);
    if (!made) {
      tasks
          .messages()
          .warn(
              root.name()
                  + ": a failed run was to make it, but it holds other data, so it is taken as any"
                  + " directory that exists");
    }
    return made;
  }

  private CheckpointDirectory.@Nullable Receipts receipts(Target root, TreePlan plan) {
    return checkpoints.resumeKey() == null
        ? null
        : checkpoints.receipts(
            root.location().text(),
            plan.files.stream()
                .map(item -> receipt(item, item.target().existing()))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet()));
  }

  /** Stands for this version of a source having been copied to this version of a target. */
  private static @Nullable String receipt(CopyItem item, @Nullable FileEntry copy) {
    String source = CheckpointDirectory.key(item.source());
    String target = copy == null ? null : new FileContent("", copy).identity();
    return source == null || target == null ? null : Digest.of(List.of(source, target));
  }

  /** The files that have to be written, once all that they would replace may be. */
  private List<CopyItem> due(
      TreePlan plan, CheckpointDirectory.@Nullable Receipts receipts, Leftovers leftovers)
      throws IOException {
    List<CopyItem> due = new ArrayList<>();
    for (CopyItem item : plan.files) {
      String receipt = receipts == null ? null : receipt(item, item.target().existing());
      if (receipts != null && receipt != null && receipts.has(receipt)) {
        tasks.summary().add("bytes_reused", requireNonNull(item.target().existing()).size());
      } else {
        due.add(item);
      }
    }
    Set<Location> rewritten = locations(due);
    plan.hardLinks.removeIf(link -> link.inPlace() && !rewritten.contains(link.first().location()));
    Parallel.forEach(
        Stream.concat(
                due.stream().map(CopyItem::target),
                plan.hardLinks.stream()
                    .filter(link -> !link.inPlace())
                    .map(TreePlan.HardLink::target))
            .filter(target -> target.existing() != null && !publisher.overwrite())
            .toList(),
        target -> target.checkReplaceable(leftovers.made(target.named(), name -> false)));
    return due;
  }

  private static Set<Location> locations(List<CopyItem> items) {
    return items.stream()
        .map(item -> item.target().location())
        .collect(Collectors.toCollection(HashSet::new));
  }

  private List<CopyItem> write(
      List<CopyItem> due, TreePlan plan, StagedTree tree, Staging staging, Commit commit)
      throws IOException {
    tree.checkPossible(due);
    StagedFiles files = new StagedFiles(publisher, tasks, staging, tree::place);
    // Each failed run would leave its folders in a staging folder that is kept.
    if (!staging.kept()) {
      tree.makeFolders();
    }
    List<StagedFiles.Ready> ready = files.write(due);
    if (staging.kept()) {
      tree.makeFolders();
    }
    List<CopyItem> written = ready.stream().map(StagedFiles.Ready::item).toList();
    Set<Location> skipped = locations(due);
    skipped.removeAll(locations(written));
    for (TreePlan.HardLink link : plan.hardLinks) {
      if (skipped.contains(link.first().location())) {
        resolver.passedOver(link.source(), "it is another name of a file that could not be read");
      }
    }
    files.commit(commit, tree.build(ready, skipped, commit), plan::includes);
    return written;
  }
}
