package dev.bytemill.io.publish.stage;

import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Digest;
import dev.bytemill.notation.Sizes;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder beside a target, where output waits until it is whole. Its name is {@code
 * .bytemill-HASH-TOKEN.tmp}, with a hash of the target's name. A later run removes the folder only
 * if its {@link Lease}s, and on a local disk its {@link FolderLock}, say that its owner is gone.
 */
public final class Staging implements AutoCloseable {
  /** The name of a staged file says what is written, in 32 hex digits, and then which try it is. */
  public static final Pattern FILE_ID = Pattern.compile("(\\p{XDigit}{32})-\\p{XDigit}{32}");

  private static final String SUFFIX = ".tmp";
  private static final String LEASE = "lease";

  /** With their parts, this many files stay far below HDFS's limit of entries in a directory. */
  private static final int FILES_PER_FOLDER = 20_000;

  /** Starts the token of a folder that a checkpoint refers to. */
  private static final String RESUMABLE = "-r";

  /** Closing any channel of a file drops the process's lock on it, so ours are never probed. */
  private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

  private static final Timer RENEWALS = new Timer("bytemill-lease", true);

  private final Store store;
  private final Location folder;
  private final String canonical;
  private final TimerTask renewal = new Renewal();
  private @Nullable Closeable lock;
  private @Nullable Location lease;
  private int added;
  private boolean keep;
  private boolean committed;
  private boolean closed;

  private Staging(Store store, Location folder, boolean keep) throws IOException {
    this.store = store;
    this.folder = folder;
    this.canonical = store.canonical(folder);
    this.keep = keep;
  }

  /** How the names of everything hidden that belongs to a target start. */
  public static String prefix(String name) {
    return ".bytemill-" + Digest.of(List.of(name)).substring(0, 16);
  }

  /** Makes the folder, and removes those that dead runs left. */
  public static Staging in(
      Location directory, String name, Stores stores, @Nullable String resumeKey)
      throws IOException {
    Store store = stores.of(directory);
    String prefix = prefix(name);
    // Checkpoints of version 0.1.0 refer to folders with this shorter hash.
    String released = ".bytemill-" + HexFormat.of().toHexDigits(name.hashCode());
    String token = (resumeKey == null ? Lease.text() : RESUMABLE + resumeKey) + SUFFIX;
    boolean ofRelease = resumeKey != null && store.stat(directory.child(released + token)) != null;
    Staging staging =
        new Staging(
            store, directory.child((ofRelease ? released : prefix) + token), resumeKey != null);
    staging.claim();
    staging.removeAbandoned(
        directory,
        other -> other.startsWith(prefix + "-"),
        other -> other.startsWith(released + "-"));
    return staging;
  }

  private void claim() throws IOException {
    if (!OWN.add(canonical)) {
      throw new IOException("another run is writing it");
    }
    try {
      if (!folder.isLocal()) {
        store.makeDirectories(folder);
      } else if (!keep || store.stat(folder) == null) {
        Files.createDirectory(folder.path()); // A mistyped parent is not created.
      }
      if (folder.isLocal() && (lock = FolderLock.take(folder.path())) == null) {
        throw new IOException("another run is writing it");
      }
      if (keep) {
        renew();
      }
      RENEWALS.schedule(renewal, Lease.RENEWAL.toMillis(), Lease.RENEWAL.toMillis());
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private synchronized void renew() throws IOException {
    if (!closed) {
      Location next = folder.child(LEASE + Lease.text());
      store.create(next).close();
      dropLease();
      lease = next;
    }
  }

  private void dropLease() throws IOException {
    if (lease != null) {
      store.delete(lease);
    }
  }

  private final class Renewal extends TimerTask {
    @Override
    public void run() {
      tidy(Staging.this::renew); // The next renewal comes long before the lease expires.
    }
  }

  /** A folder that cannot be removed, such as another user's, does not fail this job. */
  private void removeAbandoned(
      Location directory, Predicate<String> ofTarget, Predicate<String> ofRelease) {
    tidy(
        () -> {
          for (Location other : hiddenNames(store, directory)) {
            String name = other.name();
            // The checkpoint of another target may still need its folder.
            boolean candidate = ofTarget.or(ofRelease).test(name) || !name.contains(RESUMABLE);
            if (name.endsWith(SUFFIX) && candidate && !other.equals(folder)) {
              tidy(
                  () -> {
                    if (isAbandoned(other, ofTarget.or(ofRelease).test(name))) {
                      Upload.abortAll(other, store);
                      store.delete(other);
                    }
                  });
            }
          }
        });
  }

  /** Bytemill's own hidden entries of a directory. */
  public static List<Location> hiddenNames(Store store, Location directory) throws IOException {
    try {
      return store.names(directory, NameFilter::isTemporary);
    } catch (NoSuchFileException | FileNotFoundException e) {
      return List.of();
    }
  }

  private boolean isAbandoned(Location other, boolean ofTarget) throws IOException {
    Lease maker = Lease.in(other.name());
    if (OWN.contains(store.canonical(other))
        || (other.isLocal()
            && !FolderLock.isFree(other.path(), maker != null && !maker.mayBeAlive(false)))) {
      return false;
    }
    boolean leased = false;
    for (Location named :
        Stream.concat(Stream.of(other), store.names(other, name -> name.startsWith(LEASE)).stream())
            .toList()) {
      Lease held = Lease.in(named.name());
      if (held != null && held.mayBeAlive(other.isLocal())) {
        return false;
      }
      leased |= held != null;
    }
    return leased || ofTarget || other.isLocal();
  }

  /** A new name for a file, in this folder or one below it. It fits {@link #FILE_ID}. */
  public synchronized Location newFile(String stem) throws IOException {
    int number = added / FILES_PER_FOLDER;
    Location within = number == 0 ? folder : folder.child("more" + number);
    if (added++ % FILES_PER_FOLDER == 0 && number > 0) {
      store.makeDirectories(within);
    }
    return within.child(stem + "-" + PartFile.uniqueName());
  }

  public Location folder() {
    return folder;
  }

  /** The files that earlier runs with the same key left in the folder, at any depth. */
  public List<FileEntry> files() throws IOException {
    return kept() ? files(store, folder) : List.of();
  }

  static List<FileEntry> files(Store store, Location folder) throws IOException {
    List<FileEntry> files = new ArrayList<>();
    for (FileEntry entry : store.list(folder)) {
      String name = entry.location().name();
      if (entry.isDirectory() && !entry.link()) {
        files.addAll(files(store, entry.location()));
      } else if (!entry.link() && !name.equals(FolderLock.NAME) && !name.startsWith(LEASE)) {
        files.add(entry);
      }
    }
    return files;
  }

  /** Whether the folder will outlive this run. */
  public synchronized boolean kept() {
    return keep;
  }

  /** Says that all staged output is committed, so that no checkpoint needs the folder any more. */
  public synchronized void release() {
    // An earlier run may have left uploads here that this one did not need.
    committed |= !keep && lease == null;
    keep = false;
  }

  /** For the end of an error message: the space that a checkpoint keeps here, if any. */
  public String keptSpace() {
    try {
      long bytes = files().stream().mapToLong(FileEntry::size).sum();
      if (folder.isLocal() && bytes > 0) {
        // A staged file has its full length from the start, and Java does not tell its holes.
        FileStore disk = Files.getFileStore(folder.path());
        bytes = Math.min(bytes, disk.getTotalSpace() - disk.getUnallocatedSpace());
      }
      return bytes <= 0
          ? ""
          : "; "
              + folder
              + " keeps up to "
              + Sizes.show(bytes)
              + " for the rerun; delete it to free the space";
    } catch (IOException e) {
      return ""; // The failure that is being reported matters more.
    }
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    renewal.cancel();
    // A cancelled task may still add a file; whatever stays after that is removed by the next run.
    boolean done = keep;
    for (int attempt = 0; attempt < 3 && !done; attempt++) {
      done =
          (committed || tidy(() -> Upload.abortAll(folder, store)))
              && tidy(() -> store.delete(folder));
      if (!done && lock != null) {
        tidy(lock); // FUSE and NFS keep a deleted file under another name while it is open.
      }
    }
    if (keep) {
      tidy(this::dropLease);
    }
    if (lock != null) {
      tidy(lock);
    }
    OWN.remove(canonical);
  }

  /** Takes a step that only tidies up, so that its failure is no failure of the job. */
  public static boolean tidy(Closeable step) {
    try {
      step.close();
      return true;
    } catch (IOException e) {
      return false; // A later run tries again.
    }
  }
}
