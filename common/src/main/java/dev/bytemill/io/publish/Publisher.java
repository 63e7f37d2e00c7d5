package dev.bytemill.io.publish;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.input.StreamContent;
import dev.bytemill.io.publish.commit.Commit;
import dev.bytemill.io.publish.commit.Leftovers;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.ReadFiles;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Digest;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which a job writes files. It keeps three rules:
 *
 * <ol>
 *   <li>No file that the job reads is a target.
 *   <li>A file is replaced only with consent, or if a failed run of the same command made it.
 *   <li>Output is staged, and gets its final name in a {@link Commit} that no signal interrupts.
 * </ol>
 */
public final class Publisher implements Closeable {
  /** Many short sleeps, so that a pause of the whole process does not use up the wait. */
  private static final int SIGNAL_WAITS = 30;

  private static final long SIGNAL_WAIT_NANOS = 5_000_000;

  /** What is left to do once it is known whether the run as a whole has succeeded. */
  public interface Ending {
    void end(boolean succeeded) throws IOException;
  }

  private final Stores stores;
  private final boolean overwrite;
  private final String command;
  private final ReadFiles reads;
  private final Set<String> claimed = new HashSet<>();
  private final Map<Location, Leftovers> leftovers = new HashMap<>();
  private final List<Staging> stagings = new ArrayList<>();
  private final List<OutputFile> files = new ArrayList<>();
  private final Deque<Ending> endings = new ArrayDeque<>();
  private final List<Runnable> conditions = new ArrayList<>();
  private volatile @Nullable Failure refusal;
  private boolean readsPipe;
  private boolean sealed;
  private boolean complete;

  /** {@code command} is a text that is equal for a run and its reruns, and for no other. */
  public Publisher(Stores stores, boolean overwrite, String command) {
    this.stores = stores;
    this.overwrite = overwrite;
    this.command = command;
    this.reads = new ReadFiles(stores);
  }

  public Stores stores() {
    return stores;
  }

  public boolean overwrite() {
    return overwrite;
  }

  /** The digest that stands for the command in records. */
  public String command() {
    return Digest.of(List.of(command));
  }

  /** Declares a whole file or stream that the job reads. */
  public synchronized void reads(Input input) {
    FileEntry file =
        input.content() instanceof StreamContent stream ? stream.entry() : input.content().file();
    if (file == null || file.type() == FileEntry.Type.PIPE) {
      readsPipe = true;
    } else {
      reads.add(new NamedEntry(input.name(), file));
    }
  }

  /** Declares a file or directory that the user named as an output. */
  public Target target(String name) {
    if (name.equals("-")) {
      throw Failure.usage(
          "a page or a directory cannot go to standard output; give a path in place of -");
    }
    try {
      restoreBehindLink(Location.parse(name));
      Target target = Target.of(name, stores);
      if (!target.isStream()
          && !claimed.add(stores.of(target.location()).canonical(target.location()))) {
        throw Failure.usage(name + ": it is named for two outputs; give each its own file");
      }
      writes(target);
      return target;
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** A link leads nowhere if a run was killed while it swapped the directory behind that link. */
  private void restoreBehindLink(Location name) throws IOException {
    FileEntry link = name.isLocal() ? stores.of(name).stat(name) : null;
    if (link != null && link.type() == FileEntry.Type.BROKEN) {
      Location to = Location.of(name.path().resolveSibling(Files.readSymbolicLink(name.path())));
      new Leftovers(stores.of(to), to.parent(), to.name(), command(), "").restore(to);
    }
  }

  /** Declares a file that the job writes, such as one of a tree. */
  public synchronized void writes(Target target) {
    reads.keepApartFrom(target);
  }

  /** Whether a name is that of one of the job's outputs, such as its summary. */
  public boolean isClaimed(Location canonical) {
    return claimed.contains(canonical.text());
  }

  /** Has {@link #check} fail, unless it finds that a target is an input, which says more. */
  public void refuse(Failure failure) {
    refusal = failure;
  }

  /** Adds a check that runs before each commit, and prevents it by throwing a {@link Failure}. */
  public void require(Runnable condition) {
    conditions.add(condition);
  }

  /** Fails if a target is a file that the job reads. Nothing is written before this has passed. */
  public synchronized void check() {
    reads.check();
    if (refusal != null) {
      throw refusal;
    }
  }

  /** Whether the job reads a target, or it cannot be told. */
  public synchronized boolean isRead(Target target) {
    return reads.mayInclude(target);
  }

  /** What earlier runs left in a directory, for the output that has some name there. */
  public synchronized Leftovers leftovers(Location directory, String name, String releasedName)
      throws IOException {
    Leftovers found = new Leftovers(stores.of(directory), directory, name, command(), releasedName);
    atEnd(found::end);
    return found;
  }

  /** What earlier runs left beside a target. */
  public synchronized Leftovers leftovers(Target target) throws IOException {
    Location location = target.location();
    Leftovers found = leftovers.get(location);
    if (found == null) {
      found = leftovers(location.parent(), location.name(), "");
      leftovers.put(location, found);
    }
    return found;
  }

  /** Refuses a target that the job may not replace. */
  public void checkReplaceable(Target target) {
    try {
      boolean file = target.is(FileEntry.Type.FILE) && !target.isStream();
      target.checkReplaceable(
          overwrite || (file && leftovers(target).made(target.named(), name -> false)));
    } catch (IOException e) {
      throw Failure.writing(target.name(), e);
    }
  }

  /**
   * Makes a staging folder in a directory, for the output that has some name there.
   *
   * @param resumeKey if given, the folder outlives a failed run, and the same key finds it again
   */
  public synchronized Staging stage(Location directory, String name, @Nullable String resumeKey)
      throws IOException {
    checkOpen();
    Staging staging = Staging.in(directory, name, stores, resumeKey);
    stagings.add(staging);
    return staging;
  }

  /** Makes a staging folder beside a target, once it is known that a rename can replace that. */
  public Staging stage(Target target, String suffix, @Nullable String resumeKey)
      throws IOException {
    check();
    Location location = target.location();
    Store store = stores.of(location);
    if (target.is(FileEntry.Type.DIRECTORY)
        || (target.is(FileEntry.Type.FILE) && !target.isStream())) {
      store.checkMovable(location.parent(), List.of(location));
    }
    Staging staging = stage(location.parent(), location.name() + suffix, resumeKey);
    Attributes.NONE.forTarget(target, store).hide(staging.folder(), store);
    return staging;
  }

  /** Opens a file that the driver writes from start to end. */
  public synchronized OutputFile open(Target target) {
    checkOpen();
    checkReplaceable(target);
    try {
      OutputFile file = new OutputFile(target, this);
      files.add(file);
      return file;
    } catch (IOException e) {
      throw Failure.writing(target.name(), e);
    }
  }

  /** Starts a commit, whose record lies among some leftovers. */
  public Commit begin(Location directory, Leftovers earlier) {
    return new Commit(stores.of(directory), earlier, overwrite);
  }

  public Commit begin(Target target) throws IOException {
    return begin(target.location(), leftovers(target));
  }

  /** Runs a commit. A signal waits for it to finish, or else prevents it. */
  public void run(Commit commit) throws IOException {
    awaitSignal();
    synchronized (this) {
      checkOpen();
      conditions.forEach(Runnable::run);
      commit.run();
    }
  }

  private void checkOpen() {
    if (sealed) {
      throw new CancellationException();
    }
    check();
  }

  /**
   * A signal to a whole pipeline also ends the program that feeds the pipe, and the JVM may see
   * that end before it has handled the signal. The wait keeps such cut data from being committed.
   */
  private void awaitSignal() {
    for (int i = 0; i < SIGNAL_WAITS && readsPipe; i++) {
      LockSupport.parkNanos(SIGNAL_WAIT_NANOS);
    }
    readsPipe = false;
  }

  /**
   * Has something done when the run ends, even by a signal: the last that was added comes first.
   */
  public synchronized void atEnd(Ending ending) {
    endings.push(ending);
  }

  /** Says that the job has committed everything, so no checkpoint needs its staging folders. */
  public synchronized void completed() {
    complete = true;
    stagings.forEach(Staging::release);
  }

  /** Waits for a commit that is under way, and prevents any other. */
  public synchronized void seal() {
    sealed = true;
  }

  /** Removes what is staged, but for what a checkpoint keeps. */
  public synchronized void dropStaged() {
    files.forEach(OutputFile::abandon);
    stagings.forEach(Staging::close);
  }

  /** For the end of an error message: the staging folders that a checkpoint keeps. */
  public synchronized String keptSpace() {
    return stagings.stream().map(Staging::keptSpace).collect(Collectors.joining());
  }

  /** Ends a run that has nothing to do after its commits. */
  @Override
  public synchronized void close() throws IOException {
    end(complete);
  }

  /** The run's last act. If it fails, so has the run, and a rerun is safe. */
  public synchronized void end(boolean succeeded) throws IOException {
    dropStaged();
    IOException failure = null;
    for (Ending ending = endings.poll(); ending != null; ending = endings.poll()) {
      try {
        ending.end(succeeded && failure == null);
      } catch (IOException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
