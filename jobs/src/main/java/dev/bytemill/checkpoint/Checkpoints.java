package dev.bytemill.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Entry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Wire;
import dev.bytemill.scan.Journal;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run's {@code --checkpoint} directory, with a folder for each job; or none. */
public final class Checkpoints {
  private final @Nullable String name;
  private final Stores stores;
  private final Consumer<String> warnings;
  private final Consumer<AutoCloseable> closeAtEnd;

  /** Opens the directory, if one is named, and waits while another run uses it. */
  public Checkpoints(
      @Nullable String name,
      Stores stores,
      Consumer<String> warnings,
      Consumer<AutoCloseable> closeAtEnd) {
    this.name = name;
    this.closeAtEnd = closeAtEnd;
    this.stores = stores;
    this.warnings = warnings;
    if (name != null) {
      Location root = Location.parse(name);
      try {
        stores.of(root).makeDirectories(root);
        if (root.isLocal()) {
          closeAtEnd.accept(
              new Turn(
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
        : Wire.digest(List.of(Location.parse(name).text().replaceFirst("/$", "")));
  }

  /** What stands for this version of this range; null if a change of it could not be seen. */
  public static @Nullable String key(Input input) {
    String identity = input.content().identity();
    return identity == null
        ? null
        : Wire.digest(
            List.of(
                input.name(), identity, input.start() + " " + input.end() + " " + input.origin()));
  }

  public <P> Journal<P> journal(List<Input> inputs, Kernel<P> kernel, Reuse<P> reuse) {
    if (name == null) {
      return Journal.none(inputs);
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
    return new LedgerJournal<>(
        inputs,
        kernel,
        reuse,
        wanted -> ledger(List.of(kernel.fingerprint(), reuse.rule()), wanted));
  }

  /**
   * Keys that a job has recorded as done. Those of earlier runs that are not {@code live} are
   * dropped.
   */
  public Receipts receipts(String job, Set<String> live) {
    Ledger ledger = ledger(List.of("receipts", job), (note, segment) -> live.contains(note.key()));
    return new Receipts() {
      @Override
      public boolean has(String key) {
        return ledger.from(key, 0) != null;
      }

      @Override
      public void add(String key) {
        ledger.add(new Note(key, 0, 0, true, new byte[0]));
      }

      @Override
      public void save() {
        ledger.close();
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

  private Ledger ledger(List<String> job, BiPredicate<Note, Entry> wanted) {
    String root = requireNonNull(name);
    Ledger ledger = new Ledger(root, Location.parse(root).child(Wire.digest(job)), stores, wanted);
    closeAtEnd.accept(ledger);
    return ledger;
  }
}
