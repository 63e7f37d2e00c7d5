package dev.bytemill.io.publish.commit;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.util.Parallel;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Gives staged output its final names: a file, a directory of parts, or the files, links and
 * directories of a tree. It first stores a record of what each name is about to hold, then takes
 * the steps, and then makes the names durable. The record stays until the whole run has succeeded.
 */
public final class Commit {
  /** Gives one name its content. */
  public interface Step {
    /** Unless it may {@code replace}, it throws a FileAlreadyExistsException for a name in use. */
    void take(boolean replace) throws IOException;
  }

  private record Change(Target target, Step step) {}

  private final Store store;
  private final Leftovers leftovers;
  private final boolean overwrite;
  private final List<String> facts = new ArrayList<>();
  private final List<Closeable> before = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();
  private final Map<Location, Closeable> after = new LinkedHashMap<>();

  /** Whether a rerun may find something that it must know for this run's own. */
  private final AtomicBoolean visible = new AtomicBoolean();

  public Commit(Store store, Leftovers leftovers, boolean overwrite) {
    this.store = store;
    this.leftovers = leftovers;
    this.overwrite = overwrite;
  }

  /** Records what a name will hold, in the words of {@link Leftovers}. */
  public void record(Location name, String content) {
    facts.add(leftovers.fact(name, content));
  }

  /** Adds a step. The caller has checked that what has the name now may be replaced. */
  public void add(Target target, Step step) {
    changes.add(new Change(target, step));
  }

  /** Has a directory prepared before the steps. */
  public void before(Closeable preparation) {
    before.add(preparation);
  }

  /** Has a directory given its attributes after the steps, in the order of these calls. */
  public void after(Location directory, Closeable completion) {
    after.put(directory, completion);
  }

  /** Stores the record, and takes the steps in any order. More can be added after it. */
  public void run() throws IOException {
    Location record = facts.isEmpty() ? null : leftovers.store(facts);
    try {
      if (record != null && !overwrite && !store.renamesAtomically(record)) {
        leftovers.checkAlone();
      }
      visible.compareAndSet(false, !before.isEmpty());
      Parallel.forEach(before, Closeable::close);
      Parallel.forEach(changes, this::take);
    } catch (IOException | Failure e) {
      if (!visible.get()) {
        leftovers.withdraw();
      }
      throw e;
    }
    for (Closeable completion : after.values()) {
      completion.close();
    }
    Stream<Location> parents = changes.stream().map(change -> change.target.location().parent());
    Parallel.forEach(
        Stream.concat(parents, after.keySet().stream()).distinct().toList(), store::sync);
    if (overwrite || leftovers.interrupted()) {
      leftovers.superseded();
    }
    Stream.of(facts, before, changes, after.values()).forEach(Collection::clear);
  }

  private void take(Change change) throws IOException {
    Target target = change.target;
    try {
      change.step.take(overwrite || target.existing() != null);
      visible.set(true);
    } catch (FileAlreadyExistsException e) {
      throw new Failure(
          Failure.Kind.OUTPUT,
          target.name() + ": it appeared while the job ran; add --overwrite to replace it",
          e);
    } catch (IOException e) {
      // A call that reports a failure may have had its effect all the same.
      if (!(overwrite && target.existing() != null) && mayExist(target.location(), e)) {
        visible.set(true);
      }
      throw Failure.writing(target.name(), e);
    }
  }

  private boolean mayExist(Location name, IOException failure) {
    try {
      return store.stat(name) != null;
    } catch (IOException e) {
      failure.addSuppressed(e);
      return true;
    }
  }

  /** Within a step: gives a staged file, link or new directory its name. */
  public void move(Location staged, Location to, boolean replace) throws IOException {
    if (!replace) {
      store.renameNew(staged, to);
    } else if (store.renamesAtomically(to) || store.stat(to) == null) {
      store.rename(staged, to);
    } else {
      swap(staged, to, leftovers.spare(Leftovers.OLD));
    }
  }

  /** Within a step: replaces a directory, on a store that renames one in a single step. */
  public void replaceDirectory(Location staged, Location to) throws IOException {
    // While both spare names exist, a rerun can tell that the second rename has not happened.
    Location fresh = leftovers.spare(Leftovers.NEW);
    store.rename(staged, fresh);
    swap(fresh, to, leftovers.partner(fresh));
  }

  /** Where no one call replaces something, the old content waits whole under another name. */
  private void swap(Location staged, Location to, Location old) throws IOException {
    try {
      store.rename(to, old);
      store.renameNew(staged, to);
    } catch (IOException e) {
      try {
        if (store.stat(old) != null) {
          store.renameNew(old, to);
        }
      } catch (IOException again) {
        throw new IOException(Failure.reason(e) + "; the old content is whole in " + old, again);
      }
      throw e;
    }
  }
}
