package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.checkpoint.CheckpointDirectory;
import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.commit.Commit;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.io.publish.ranged.StagedFile;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.util.Digest;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.kernel.copy.CopyContent;
import dev.bytemill.kernel.copy.CopyKernel;
import dev.bytemill.kernel.copy.Generated;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Files that tasks write in a staging folder. A file that an earlier run began is read back before
 * it counts, and one whose staged bytes are lost or damaged is written again.
 */
final class StagedFiles {
  /** From so many files on, forcing their file system once is quicker than forcing each. */
  private static final int MANY_FILES = 200;

  /** A file that is whole, and waits for its commit. */
  record Ready(CopyItem item, StagedFile file, CopyTasks.Result result) {
    String content() {
      return CopyTasks.describe(result.copied());
    }
  }

  private final Publisher publisher;
  private final CopyTasks tasks;
  private final Staging staging;
  private final Store store;
  private final Function<Location, @Nullable Location> places;

  /** The files that earlier runs began, by what they are copies of. */
  private final Map<String, Location> earlier = new HashMap<>();

  private long alignment;
  private boolean onDriver;

  /** {@code places} says where in the staging folder a target's directory is built, if it is. */
  StagedFiles(
      Publisher publisher,
      CopyTasks tasks,
      Staging staging,
      Function<Location, @Nullable Location> places)
      throws IOException {
    this.publisher = publisher;
    this.tasks = tasks;
    this.staging = staging;
    this.store = publisher.stores().of(staging.folder());
    this.places = places;
    for (FileEntry entry : staging.files()) {
      Matcher id = Staging.FILE_ID.matcher(entry.location().name());
      if (id.matches()) {
        earlier.put(id.group(1), entry.location());
      }
    }
  }

  /**
   * Writes and verifies the files, but for those whose source is skipped. None has its name yet.
   */
  List<Ready> write(List<CopyItem> items) throws IOException {
    long largest =
        items.stream()
            .map(CopyItem::source)
            .filter(Input::sized)
            .mapToLong(Input::length)
            .max()
            .orElse(0);
    alignment = StagedFile.alignment(store, staging.folder(), largest);
    return write(items, ReusePolicy.under(staging.folder().text()));
  }

  private List<Ready> write(List<CopyItem> items, ReusePolicy<CopyKernel.Copied> reuse)
      throws IOException {
    // A checkpoint records only what is durable, so with one, each task forces its own files.
    boolean plain =
        !staging.kept()
            && !tasks.scans().hasSplitSize()
            && items.stream().allMatch(item -> item.source().start() == 0);
    try (Store.JointForce together =
        items.size() < MANY_FILES || !plain ? null : store.forceTogether(staging.folder())) {
      List<StagedFile> files = prepare(items, tasks.verify(), together != null);
      List<Ready> written = copy(items, files, reuse);
      if (together != null) {
        together.force();
      }
      List<Ready> lost = Collections.synchronizedList(new ArrayList<>());
      List<Ready> ready = joinAndCheck(written, lost);
      ready.addAll(writeAgain(lost));
      return ready;
    }
  }

  private List<Ready> copy(
      List<CopyItem> items, List<StagedFile> files, ReusePolicy<CopyKernel.Copied> reuse)
      throws IOException {
    List<Input> routed = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      CopyItem item = items.get(i);
      routed.add(
          CopyContent.of(
              isOneHole(item) ? item.source().slice(0, 0) : item.source(),
              item.target().name(),
              files.get(i).output()));
    }
    // Splits of whole blocks leave no short blocks in the middle of a file on HDFS.
    long splitAlignment =
        alignment == 1 && !tasks.scans().hasSplitSize()
            ? store.blockSize(staging.folder())
            : alignment;
    CopyTasks.@Nullable Result[] results = tasks.write(routed, splitAlignment, reuse);
    List<Ready> written = new ArrayList<>();
    for (int i = 0; i < results.length; i++) {
      CopyTasks.Result result = results[i];
      if (result == null) {
        files.get(i).drop();
      } else {
        written.add(new Ready(items.get(i), files.get(i), result));
      }
    }
    return written;
  }

  /** A new local file is one hole, so zeros are there already. */
  private boolean isOneHole(CopyItem item) {
    return staging.folder().isLocal()
        && !tasks.verify()
        && item.source().content() instanceof Generated generated
        && generated.isZeros();
  }

  private List<StagedFile> prepare(List<CopyItem> items, boolean readable, boolean forcedLater)
      throws IOException {
    List<StagedFile.Request> requests = new ArrayList<>();
    for (CopyItem item : items) {
      requests.add(request(item, readable, forcedLater));
    }
    // A local directory takes one new name at a time, so threads that shared one would only wait.
    List<List<Integer>> runs = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (i == 0
          || !forcedLater
          || !requests.get(i).marker().parent().equals(requests.get(i - 1).marker().parent())) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(i);
    }
    List<StagedFile> files = new ArrayList<>();
    Parallel.map(runs, run -> prepare(run, items, requests), made -> forcedLater ? made.size() : 0)
        .forEach(files::addAll);
    return files;
  }

  private List<StagedFile> prepare(
      List<Integer> run, List<CopyItem> items, List<StagedFile.Request> requests)
      throws IOException {
    List<StagedFile> files = new ArrayList<>();
    for (int i : run) {
      files.add(
          new StagedFile(
              items.get(i).target(),
              items.get(i).attributes(),
              requests.get(i),
              publisher.stores()));
    }
    return files;
  }

  /** Chooses where a file is written, or finds where an earlier run wrote it. */
  private StagedFile.Request request(CopyItem item, boolean readable, boolean forcedLater)
      throws IOException {
    Input source = item.source();
    boolean resumable = staging.kept() && readable == tasks.verify() && !isOneHole(item);
    String version = resumable ? CheckpointDirectory.key(source) : null;
    String stem =
        version == null
            ? PartFile.uniqueName()
            : Digest.of(
                List.of(version, item.target().location().text(), alignment + " " + readable));
    Location found = earlier.remove(stem);
    // In a large local tree, a rename for each file would cost as much as writing it.
    Location place = forcedLater ? places.apply(item.target().location()) : found;
    return new StagedFile.Request(
        place != null ? place : staging.newFile(stem),
        source.sized() ? source.length() : -1,
        alignment,
        readable,
        found != null,
        forcedLater);
  }

  private List<Ready> joinAndCheck(List<Ready> written, List<Ready> lost) throws IOException {
    List<Ready> ready = Collections.synchronizedList(new ArrayList<>());
    Map<Ready, Input> unchecked = Collections.synchronizedMap(new IdentityHashMap<>());
    Parallel.forEach(
        written,
        one -> {
          CopyKernel.Copied copied = one.result.copied();
          Input source = one.item.source();
          try {
            Location whole =
                one.file.join(copied.parts(), source.sized() ? source.length() : copied.bytes());
            // The store itself checks the parts of an upload against their ETags when it completes.
            if (whole != null && (tasks.verify() || one.file.resumed())) {
              String name = one.item.target().name();
              unchecked.put(one, Input.of(name, FileContent.of(name, whole, publisher.stores())));
            } else {
              ready.add(one);
            }
          } catch (RangedOutput.Lost e) {
            lost.add(one);
          }
        });
    List<Ready> checked = written.stream().filter(unchecked::containsKey).toList();
    List<CopyKernel.Copied> found =
        tasks.measure(publisher.stores(), checked.stream().map(unchecked::get).toList());
    List<Ready> replacing = new ArrayList<>();
    for (int i = 0; i < checked.size(); i++) {
      Ready one = checked.get(i);
      Failure mismatch =
          CopyTasks.mismatch(one.item.target().name(), found.get(i), one.result.copied());
      if (mismatch != null && !one.file.resumed()) {
        one.file.drop();
        throw mismatch;
      }
      (mismatch != null ? lost : one.file.needsSecondUpload() ? replacing : ready).add(one);
    }
    ready.addAll(uploadAgain(replacing, unchecked));
    return ready;
  }

  /**
   * An upload cannot be read before it is complete, so a verified object is sent on to its target.
   */
  private List<Ready> uploadAgain(List<Ready> verified, Map<Ready, Input> staged)
      throws IOException {
    List<CopyItem> items =
        verified.stream()
            .map(
                one ->
                    new CopyItem(
                        requireNonNull(staged.get(one)), one.item.target(), Attributes.NONE))
            .toList();
    List<StagedFile> files = prepare(items, false, false);
    List<CopyKernel.Copied> sent = new ArrayList<>();
    tasks
        .scans()
        .readBack(
            IntStream.range(0, items.size())
                .mapToObj(
                    i ->
                        CopyContent.of(
                            items.get(i).source(),
                            items.get(i).target().name(),
                            files.get(i).output()))
                .toList(),
            new CopyKernel(alignment),
            (copied, index) -> sent.add(copied));
    List<Ready> ready = new ArrayList<>();
    for (int i = 0; i < verified.size(); i++) {
      Ready one = verified.get(i);
      Failure mismatch =
          CopyTasks.mismatch(one.item.target().name(), sent.get(i), one.result.copied());
      if (mismatch != null) {
        throw mismatch;
      }
      files.get(i).join(sent.get(i).parts(), sent.get(i).bytes());
      ready.add(new Ready(one.item, files.get(i), one.result));
    }
    return ready;
  }

  private List<Ready> writeAgain(List<Ready> lost) throws IOException {
    if (lost.isEmpty()) {
      return List.of();
    }
    Parallel.forEach(lost, one -> one.file.drop());
    if (onDriver || lost.stream().anyMatch(one -> one.item.source().content().driverOnly())) {
      throw new RangedOutput.Lost(null);
    }
    if (!lost.stream().allMatch(one -> one.file.resumed())) {
      // Within one run, the cause is a second attempt at a task, which may well happen again.
      onDriver = true;
      tasks.scans().engines().leaveSpark();
    }
    lost.forEach(one -> tasks.retract(one.result));
    tasks
        .messages()
        .warn(
            lost.get(0).item.target().name()
                + (lost.size() > 1 ? " and " + (lost.size() - 1) + " more" : "")
                + ": the staged data is damaged or gone, so it is written again");
    return write(
        lost.stream().map(Ready::item).toList(),
        ReusePolicy.<CopyKernel.Copied>under(staging.folder().text()).ofSomeInputs());
  }

  /**
   * Runs a commit with these files. Hadoop's checksum of an old one stays if it is {@code copied}.
   */
  void commit(Commit commit, List<Ready> ready, Predicate<Location> copied) throws IOException {
    List<Ready> lost = Collections.synchronizedList(new ArrayList<>());
    for (Ready one : ready) {
      Target target = one.item.target();
      commit.record(target.location(), one.content());
      commit.add(
          target,
          replace -> {
            try {
              one.file.commit(commit, replace, !copied.test(target.sidecar()));
            } catch (RangedOutput.Lost e) {
              lost.add(one); // Only an upload can be lost by now, and that has no attributes.
            }
          });
    }
    publisher.run(commit);
    if (!lost.isEmpty()) {
      commit(commit, writeAgain(lost), copied);
    }
  }
}
