package dev.bytemill.io.publish.commit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.stage.Lease;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Digest;
import dev.bytemill.io.util.Parallel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * What commits keep beside one target until their run has succeeded. Each name holds the hash of
 * the target's name and the {@link Lease} of its run, and ends in one of these:
 *
 * <ul>
 *   <li>{@code .commit}, a record: one digest a line, of a command, a name and its content. It
 *       counts only for the same command, and only for a name that still has that content.
 *   <li>{@code .old} and {@code .new}: content that is being swapped. It is removed only after a
 *       later commit to the target has succeeded.
 * </ul>
 */
public final class Leftovers {
  public static final String OLD = ".old";
  public static final String NEW = ".new";
  public static final String DIRECTORY = "directory";

  /** The content of a new directory with nothing in it. */
  public static final String EMPTY = "empty";

  private static final String RECORD = ".commit";

  /** The records of the runs in this JVM that have not ended. */
  private static final Set<Location> RUNNING = ConcurrentHashMap.newKeySet();

  private final Store store;
  private final Location directory;
  private final String prefix;
  private final String command;
  private final List<Location> records = new ArrayList<>();
  private final List<Location> spares = new CopyOnWriteArrayList<>();
  private final List<Location> own = new ArrayList<>();
  private final Set<String> facts = new HashSet<>();

  /** The record of version 0.1.0, a folder whose facts have no command and know no links. */
  private final Set<String> releasedFacts = new HashSet<>();

  private final Set<String> recognised = ConcurrentHashMap.newKeySet();

  /** The records of other commands, which mean nothing to this one. */
  private final List<Location> foreign = new ArrayList<>();

  private boolean blind;
  private boolean superseded;

  /**
   * Finds those of ended runs.
   *
   * @param command equal for a run and its reruns, and for no other
   * @param releasedName what version 0.1.0 named its record after
   */
  public Leftovers(
      Store store, Location directory, String name, String command, String releasedName)
      throws IOException {
    this.store = store;
    this.directory = directory;
    this.prefix = Staging.prefix(name);
    this.command = command;
    String released = Staging.prefix(releasedName) + RECORD;
    for (Location found : list()) {
      String last = found.name();
      if (last.equals(released)) {
        records.add(found);
        for (FileEntry file : store.list(found)) {
          releasedFacts.addAll(lines(file.location()));
        }
      } else if (last.startsWith(prefix) && !isRunning(found)) {
        if (last.endsWith(RECORD) && Lease.in(last) != null) {
          read(found);
        } else if (last.endsWith(OLD) || last.endsWith(NEW)) {
          spares.add(found);
        }
      }
    }
  }

  private List<Location> list() throws IOException {
    try {
      return Staging.hiddenNames(store, directory);
    } catch (AccessDeniedException e) {
      blind = true; // Those who would go wrong without a record ask for this, and warn.
      return List.of();
    }
  }

  private void read(Location record) throws IOException {
    try {
      List<String> lines = lines(record);
      facts.addAll(lines);
      (lines.contains(command) ? records : foreign).add(record);
    } catch (AccessDeniedException e) {
      foreign.add(record); // A user can read the records of their own runs.
    }
  }

  /** Whether this user may not list the directory, so that a failed run there goes unnoticed. */
  public boolean blind() {
    return blind;
  }

  private static boolean isRunning(Location found) throws IOException {
    Lease lease = Lease.in(found.name());
    return RUNNING.contains(found) || (lease != null && lease.isAliveHere());
  }

  private List<String> lines(Location file) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    store.transfer(file, text);
    return text.toString(US_ASCII).lines().toList();
  }

  /** The content of a symbolic link. */
  public static String link(Path to) {
    return "link to " + to;
  }

  String fact(Location name, String content) {
    return Digest.of(List.of(command, name.text(), content));
  }

  /** Whether an earlier run of this command began a commit here, and did not succeed. */
  public boolean interrupted() {
    return facts.contains(command) || !releasedFacts.isEmpty();
  }

  /** Whether the runs that left records have surely ended, also those on other machines. */
  public boolean settled() throws IOException {
    for (Location record : records) {
      Lease lease = Lease.in(record.name());
      if (lease != null && lease.mayBeAlive(true)) {
        return false;
      }
    }
    return true;
  }

  /** Whether such a run was to give a name some content. */
  public boolean has(String name, Location location, String content) {
    return facts.contains(fact(location, content))
        || releasedFacts.contains(
            Digest.of(List.of(content.equals(DIRECTORY) ? name : name + "\0" + content)));
  }

  /**
   * Whether such a run made this file or directory, and all that it holds, and nobody has changed
   * it since. It reads every byte. Names that are {@code exempt} do not count.
   */
  public boolean made(NamedEntry named, Predicate<Location> exempt) throws IOException {
    FileEntry entry = named.entry();
    Location location = entry.location();
    // Another run may have replaced a file since it was recognised.
    String version =
        location
            + (entry.isDirectory()
                ? ""
                : "\0" + entry.size() + " " + entry.modified() + " " + entry.etag());
    if (!interrupted() || recognised.contains(version)) {
      return interrupted();
    }
    boolean made;
    if (entry.link()) {
      made =
          !releasedFacts.isEmpty()
              || has(named.name(), location, link(Files.readSymbolicLink(location.path())));
    } else if (entry.isDirectory()) {
      made =
          has(named.name(), location, DIRECTORY)
              && !Parallel.map(
                      named.children(new Stores(store, () -> store)),
                      child -> exempt.test(child.entry().location()) || made(child, exempt))
                  .contains(false);
    } else {
      made =
          entry.type() == FileEntry.Type.FILE
              && (has(named.name(), location, content(entry))
                  || (!releasedFacts.isEmpty() && Attributes.hasOtherNames(entry)));
    }
    if (made) {
      recognised.add(version);
    }
    return made;
  }

  /** Reads a file, and gives its content as a record has it. */
  public String content(FileEntry file) throws IOException {
    CRC32C crc = new CRC32C();
    store.transfer(file.location(), new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
    return PartFile.bytes(file.size(), (int) crc.getValue());
  }

  /** What the records of any command say in lines of their own, after a keyword. */
  public List<String> notes(String keyword) {
    return facts.stream()
        .filter(line -> line.startsWith(keyword))
        .map(line -> line.substring(keyword.length()))
        .toList();
  }

  /** Makes a record durable, and says where it is. */
  public Location store(List<String> lines) throws IOException {
    Location record = directory.child(prefix + Lease.text() + RECORD);
    RUNNING.add(record);
    own.add(record);
    try {
      try (OutputStream out = store.create(record)) {
        out.write((command + "\n" + String.join("\n", lines) + "\n").getBytes(US_ASCII));
      }
      store.sync(directory);
    } catch (IOException e) {
      Staging.tidy(() -> store.delete(record));
      throw e;
    }
    return record;
  }

  /** Removes this run's records, after a failure that left nothing for them to stand for. */
  public void withdraw() {
    Staging.tidy(() -> remove(own));
  }

  /**
   * Stands in for a rename that refuses to replace. Each of two runs stores its record before it
   * looks for another's, so at least one sees the other.
   */
  void checkAlone() throws IOException {
    for (Location found : list()) {
      String last = found.name();
      if (last.startsWith(prefix)
          && last.endsWith(RECORD)
          && !own.contains(found)
          && !records.contains(found)
          && !foreign.contains(found)) {
        throw new IOException("another run is committing to it; run again when that has ended");
      }
    }
  }

  /** A new name for content that is being swapped. */
  public Location spare(String suffix) {
    Location spare = directory.child(prefix + Lease.text() + suffix);
    spares.add(spare);
    return spare;
  }

  /** The name for the old content that goes with the name of the new. */
  public Location partner(Location fresh) {
    Location old = new Location(fresh.text().replaceFirst("\\.new$", OLD));
    spares.add(old);
    return old;
  }

  /** Where earlier runs left content that was being swapped. */
  public List<Location> spares() {
    return List.copyOf(spares);
  }

  /** Puts back a directory that a run left between two renames, unless other data took its name. */
  public void restore(Location target) throws IOException {
    for (Location old : spares) {
      boolean between =
          old.name().equals(prefix + OLD) // Version 0.1.0 had no name for the new content.
              || (old.name().endsWith(OLD)
                  && spares.contains(new Location(old.text().replaceFirst("\\.old$", NEW))));
      if (between && store.renamesAtomically(target)) {
        FileEntry now = store.stat(target);
        if (now == null || (now.isDirectory() && store.list(target).isEmpty())) {
          store.rename(old, target);
          spares.remove(old);
          return;
        }
      }
    }
  }

  /** Says that the target has been committed, so that its earlier content is no longer needed. */
  public void superseded() {
    superseded = true;
  }

  /**
   * Ends the run. After success it removes everything, and this run's records last of all: once
   * they are gone, the same command is a new job and no longer a rerun.
   */
  public void end(boolean succeeded) throws IOException {
    try {
      // New content goes first, so that old content which is half removed is never put back.
      for (String suffix : succeeded && superseded ? List.of(NEW, OLD) : List.<String>of()) {
        remove(spares.stream().filter(spare -> spare.name().endsWith(suffix)).toList());
      }
      if (succeeded) {
        // In a sticky directory, another user's record cannot be removed.
        foreign.forEach(record -> Staging.tidy(() -> store.delete(record)));
        remove(records);
        remove(own);
      }
    } finally {
      own.forEach(RUNNING::remove);
    }
  }

  private void remove(List<Location> names) throws IOException {
    for (Location name : names) {
      try {
        store.delete(name);
      } catch (IOException e) {
        // If only the reply was lost, the record is gone and the run must not fail.
        store.delete(name);
      }
    }
  }
}
