package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.publish.CommitRecord;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.publish.target.Target;
import dev.bytemill.io.store.Digest;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Parallel;
import dev.bytemill.io.store.Store;
import dev.bytemill.job.runner.InputResolver;
import dev.bytemill.kernel.copy.CopyKernel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies files and directories as {@code cp -r} does. Nothing gets its name before all is written,
 * and a rerun finishes a commit that was interrupted.
 */
public final class TreeCopy {
  private final InputResolver resolver;
  private final Publisher publisher;
  private final CheckpointDirectory checkpoints;
  private final CopyTasks tasks;
  private final Target root;
  private final Store store;
  private final TreePlan plan;

  public TreeCopy(
      InputResolver resolver,
      Publisher publisher,
      CheckpointDirectory checkpoints,
      CopyTasks tasks,
      Target root) {
    this.resolver = resolver;
    this.publisher = publisher;
    this.checkpoints = checkpoints;
    this.tasks = tasks;
    this.root = root;
    this.store = publisher.stores().of(root.location());
    this.plan = new TreePlan(resolver, publisher);
  }

  /** Copies each source into the root if that is a directory, or else a single one as the root. */
  public void copy(List<NamedEntry> sources, boolean isDirectory) {
    try {
      String names = sources.stream().map(NamedEntry::name).collect(Collectors.joining("\0"));
      String job = root.location().name() + "\0" + names;
      CommitRecord ofNewRoot = new CommitRecord(root.location().parent(), job, publisher.stores());
      // A root that an interrupted run created is still the copy itself, not a place for one.
      boolean into = isDirectory && !ofNewRoot.interrupted();
      plan(sources, into);
      CommitRecord record =
          into ? new CommitRecord(root.location(), job, publisher.stores()) : ofNewRoot;
      CheckpointDirectory.Receipts receipts = receipts();
      List<CopyItem> due = due(receipts, record);
      String resumeKey = checkpoints.resumeKey();
      write(
          due,
          record,
          receipts,
          into
              ? publisher.stage(root.location(), names, resumeKey)
              : publisher.stage(root.location().parent(), root.location().name(), resumeKey));
    } catch (IOException e) {
      throw Failure.writing(root.name(), e);
    }
  }

  private void plan(List<NamedEntry> sources, boolean into) throws IOException {
    List<Target> targets =
        Parallel.map(
            sources,
            source -> {
              String last = source.entry().location().name();
              boolean contents = last.equals(".") || last.equals("..") || last.isEmpty();
              return !into || contents
                  ? root
                  : Target.of(
                      Location.join(root.name(), last),
                      root.location().child(last),
                      publisher.stores());
            });
    for (int i = 0; i < sources.size(); i++) {
      plan.add(sources.get(i), targets.get(i));
    }
    resolver.warnOfUnmatchedIncludes();
    plan.checkLinks();
    publisher.check();
  }

  private CheckpointDirectory.@Nullable Receipts receipts() {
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
  private List<CopyItem> due(CheckpointDirectory.@Nullable Receipts receipts, CommitRecord record)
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
    plan.dropCurrentHardLinks(locations(due));
    List<Target> replaced =
        Stream.concat(
                due.stream().map(CopyItem::target),
                plan.hardLinks.stream()
                    .filter(link -> !link.inPlace())
                    .map(TreePlan.HardLink::target))
            .filter(target -> target.existing() != null && !publisher.overwrite())
            .toList();
    List<CopyKernel.Copied> found =
        tasks.measure(
            record.interrupted()
                ? replaced.stream()
                    .map(
                        target ->
                            new NamedEntry(target.name(), requireNonNull(target.existing()))
                                .input())
                    .toList()
                : List.of());
    for (int i = 0; i < replaced.size(); i++) {
      replaced
          .get(i)
          .checkReplaceable(
              record.interrupted() && record.has(fact(replaced.get(i), found.get(i))));
    }
    return due;
  }

  private static Set<Location> locations(List<CopyItem> items) {
    return items.stream()
        .map(item -> item.target().location())
        .collect(Collectors.toCollection(HashSet::new));
  }

  private String fact(Target file, CopyKernel.Copied content) {
    return file.name() + "\0" + CopyTasks.describe(content);
  }

  private void write(
      List<CopyItem> due,
      CommitRecord record,
      CheckpointDirectory.@Nullable Receipts receipts,
      Staging staging)
      throws IOException {
    TreeCommit commit = new TreeCommit(publisher, root.name(), plan, staging);
    StagedFiles files = new StagedFiles(publisher, tasks, staging, commit::place);
    // Each failed run would leave its folders in a staging folder that is kept.
    if (!staging.kept()) {
      commit.makeFolders();
    }
    List<StagedFiles.Ready> ready = files.write(due);
    if (staging.kept()) {
      commit.makeFolders();
    }
    List<CopyItem> written = ready.stream().map(StagedFiles.Ready::item).toList();
    Set<Location> skipped = locations(due);
    skipped.removeAll(locations(written));
    List<StagedFiles.Ready> loose = commit.fill(ready);
    List<TreePlan.Folder> fresh =
        plan.folders.stream()
            .filter(
                folder -> folder.target().existing() == null || record.has(folder.target().name()))
            .toList();
    record.begin(
        Stream.concat(
            fresh.stream().map(folder -> folder.target().name()),
            ready.stream().map(one -> fact(one.item().target(), one.result().copied()))));
    commit.commit(files, loose, skipped);
    if (receipts != null) {
      Parallel.map(
              written,
              item -> Optional.ofNullable(receipt(item, store.stat(item.target().location()))))
          .forEach(receipt -> receipt.ifPresent(receipts::add));
      receipts.save();
    }
    staging.release();
    staging.close();
    // Times are set last and from the inside out, since adding a name changes them.
    for (int i = fresh.size() - 1; i >= 0 && root.location().isLocal(); i--) {
      fresh.get(i).attributes().apply(fresh.get(i).target().location(), store);
    }
    record.end();
  }
}
