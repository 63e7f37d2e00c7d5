package dev.bytemill.engine.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.scan.Checkpoint;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Digest;
import dev.bytemill.kernel.Kernel;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run's {@code --checkpoint} directory, with a folder for each job; or none. */
public record CheckpointDirectory(
    @Nullable String name,
    Stores stores,
    Consumer<String> warnings,
    Consumer<AutoCloseable> closeAtEnd) {

  /** Makes the directory, if one is named, and waits while another run uses it. */
  public void lock() {
    if (name != null) {
      Location root = Location.parse(name);
      try {
        stores.of(root).makeDirectories(root);
        if (root.isLocal()) {
          closeAtEnd.accept(
              new CheckpointLock(
                  root.path(),
                  () ->
                      warnings.accept(
                          name + ": waiting for another run that uses this checkpoint")));
        }
      } catch (IOException e) {
        throw Failure.writing(name, e);
      }
    }
  }

  /** What lets a rerun find this run's unfinished output; null without a checkpoint. */
  public @Nullable String resumeKey() {
    return name == null
        ? null
        : Digest.of(List.of(Location.parse(name).text().replaceFirst("/$", "")));
  }

  /** What stands for this version of this range; null if a change of it could not be seen. */
  public static @Nullable String key(Input input) {
    String identity = input.content().identity();
    return identity == null
        ? null
        : Digest.of(
            List.of(
                input.name(), identity, input.start() + " " + input.end() + " " + input.origin()));
  }

  public <P> Checkpoint<P> checkpoint(List<Input> inputs, Kernel<P> kernel, ReusePolicy<P> reuse) {
    if (name == null) {
      return Checkpoint.none(inputs);
    }
    inputs.stream()
        .filter(input -> input.content().driverOnly() || input.content().hostBound())
        .findFirst()
        .ifPresent(
            input ->
                warnings.accept(
                    input.name()
                        + ": a change to a pipe or a device cannot be seen, so --checkpoint does"
                        + " not record this"));
    return new StoredCheckpoint<>(
        inputs, kernel, reuse, wanted -> log(List.of(kernel.fingerprint(), reuse.rule()), wanted));
  }

  /**
   * Keys that a job has recorded as done. Those of earlier runs that are not {@code live} are
   * dropped.
   */
  public Receipts receipts(String job, Set<String> live) {
    CheckpointLog log =
        log(List.of("receipts", job), (entry, segment) -> live.contains(entry.key()));
    return new Receipts() {
      @Override
      public boolean has(String key) {
        return log.from(key, 0) != null;
      }

      @Override
      public void add(String key) {
        log.add(new CheckpointEntry(key, 0, 0, true, new byte[0]));
      }

      @Override
      public void save() {
        log.close();
      }
    };
  }

  /** A durable set of keys. */
  public interface Receipts {
    boolean has(String key);

    void add(String key);

    /** Makes the keys durable; none can be added after it. */
    void save();
  }

  private CheckpointLog log(List<String> job, BiPredicate<CheckpointEntry, FileEntry> wanted) {
    String root = requireNonNull(name);
    CheckpointLog log =
        new CheckpointLog(root, Location.parse(root).child(Digest.of(job)), stores, wanted);
    closeAtEnd.accept(log);
    return log;
  }
}
