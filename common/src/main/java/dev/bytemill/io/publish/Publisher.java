package dev.bytemill.io.publish;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.input.StreamContent;
import dev.bytemill.io.publish.ranged.GrowingFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.publish.target.ReadFiles;
import dev.bytemill.io.publish.target.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which a job writes files. It keeps three rules:
 *
 * <ol>
 *   <li>No file that the job reads is a target.
 *   <li>A file is replaced only with consent, or if it is Bytemill's own earlier output.
 *   <li>Output is staged, and gets its final name in a commit that a signal cannot interrupt.
 * </ol>
 */
public final class Publisher {
  /** Many short sleeps, so that a pause of the whole process does not use up the wait. */
  private static final int SIGNAL_WAITS = 30;

  private static final long SIGNAL_WAIT_NANOS = 5_000_000;

  /** A step that gives output its final name. */
  public interface Commit {
    void run() throws IOException;
  }

  private final Stores stores;
  private final boolean overwrite;
  private final Consumer<AutoCloseable> closeAtEnd;
  private final ReadFiles reads;
  private final List<Target> targets = new ArrayList<>();
  private final Set<String> claimed = new HashSet<>();
  private final List<Staging> stagings = new CopyOnWriteArrayList<>();
  private @Nullable Failure refusal;
  private boolean checked;
  private boolean readsPipe;
  private boolean growing;
  private boolean sealed;

  /** {@code closeAtEnd} takes what must be closed when the job ends, even by a signal. */
  public Publisher(Stores stores, boolean overwrite, Consumer<AutoCloseable> closeAtEnd) {
    this.stores = stores;
    this.overwrite = overwrite;
    this.closeAtEnd = closeAtEnd;
    this.reads = new ReadFiles(stores);
  }

  public Stores stores() {
    return stores;
  }

  public boolean overwrite() {
    return overwrite;
  }

  /** Declares a whole file or stream that the job reads. */
  public synchronized void reads(Input input) {
    FileEntry file =
        input.content() instanceof StreamContent stream ? stream.entry() : input.content().file();
    if (file == null || file.type() == FileEntry.Type.PIPE) {
      readsPipe = true;
    } else {
      reads.add(new NamedEntry(input.name(), file));
      checked = false;
    }
  }

  /** Declares a file or directory that the user named as an output. */
  public Target target(String name) {
    if (name.equals("-")) {
      throw Failure.usage(
          "a page or a directory cannot go to standard output; give a path in place of -");
    }
    Target target = Target.of(name, stores);
    try {
      if (!target.isStream()
          && !claimed.add(stores.of(target.location()).canonical(target.location()))) {
        throw Failure.usage(name + ": it is named for two outputs; give each its own file");
      }
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
    writes(target);
    return target;
  }

  /** Declares a file that the job writes, such as one of a tree. */
  public synchronized void writes(Target target) {
    if (target.existing() != null) {
      targets.add(target);
      checked = false;
    }
  }

  /** Has {@link #check} fail, unless it finds that a target is an input, which says more. */
  public void refuse(Failure failure) {
    refusal = failure;
  }

  /** Fails if a target is a file that the job reads. Nothing is written before this has passed. */
  public synchronized void check() {
    if (!checked) {
      checkApart(targets);
      checked = true;
    }
    if (refusal != null) {
      throw refusal;
    }
  }

  private void checkApart(List<Target> some) {
    try {
      reads.checkApartFrom(some);
    } catch (IOException e) {
      throw Failure.writing(some.get(0).name(), e);
    }
  }

  /**
   * Makes a staging folder in a directory, for the output that has some name there.
   *
   * @param resumeKey if given, the folder outlives a failed run, and the same key finds it again
   */
  public Staging stage(Location directory, String name, @Nullable String resumeKey)
      throws IOException {
    check();
    Staging staging = Staging.in(directory, name, stores, resumeKey);
    stagings.add(staging);
    closeAtEnd.accept(staging);
    return staging;
  }

  /** Opens a file that the driver writes from start to end. */
  public OutputFile open(Target target) {
    check();
    target.checkReplaceable(overwrite);
    OutputFile file = OutputFile.open(target, stores, overwrite, this::stage);
    closeAtEnd.accept(file);
    return file;
  }

  /** Has a file that is written in place closed when the job ends, even by a signal. */
  public GrowingFile track(GrowingFile file) {
    closeAtEnd.accept(file);
    growing = true;
    return file;
  }

  /** Prepares a directory of parts. */
  public PartDirectory directory(Target target, @Nullable String resumeKey) throws IOException {
    check();
    return new PartDirectory(target, stores, overwrite, resumeKey, this::stage);
  }

  /** Runs a commit. A signal waits for it to finish, or else prevents it. */
  public void commit(String name, Commit commit) {
    awaitSignal();
    synchronized (this) {
      if (sealed) {
        throw new CancellationException();
      }
      check();
      try {
        commit.run();
      } catch (IOException e) {
        throw Failure.writing(name, e);
      }
    }
  }

  /**
   * A signal to a whole pipeline also ends the program that feeds the pipe, and the JVM may see
   * that end before it has handled the signal. The wait keeps such cut data from being committed.
   */
  private void awaitSignal() {
    for (int i = 0; i < SIGNAL_WAITS && readsPipe && (growing || !stagings.isEmpty()); i++) {
      LockSupport.parkNanos(SIGNAL_WAIT_NANOS);
    }
    readsPipe = false;
  }

  /**
   * Says that the job has committed everything, so that no checkpoint needs its staging folders.
   */
  public void releaseStaging() {
    stagings.forEach(Staging::release);
  }

  /** Waits for a commit that is under way, and prevents any other. */
  public synchronized void seal() {
    sealed = true;
  }

  /**
   * For the end of an error message: the staging folders that a checkpoint keeps, and their sizes.
   */
  public String keptSpace() {
    return stagings.stream()
        .map(Staging::keptSpace)
        .filter(Objects::nonNull)
        .map(text -> "; " + text)
        .collect(Collectors.joining());
  }

  /** Whether the job is known to read a target. */
  public synchronized boolean isRead(Target target) {
    try {
      checkApart(checked ? List.of() : List.of(target));
      return false;
    } catch (Failure e) {
      return true;
    }
  }

  /** Writes the report of a job that has ended, over whatever has its name. */
  public void writeReport(Target target, byte[] bytes) {
    try (OutputFile file =
        OutputFile.open(
            target,
            stores,
            true,
            (directory, name, key) -> Staging.in(directory, name, stores, key))) {
      file.stream().write(bytes);
      file.commit();
    } catch (IOException e) {
      throw Failure.writing(target.name(), e);
    }
  }
}
