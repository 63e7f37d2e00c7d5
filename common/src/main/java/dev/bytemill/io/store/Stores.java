package dev.bytemill.io.store;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Picks the store of a location. Hadoop is not loaded until a location needs it. */
public final class Stores {
  public static final Store LOCAL = new LocalStore();

  private final Store local;

  private final Supplier<? extends Store> remoteSupplier;
  private final @Nullable KeptOpen kept;
  private @Nullable Store remote;

  public Stores(Supplier<? extends Store> remote) {
    this(LOCAL, remote);
  }

  public Stores(Store local, Supplier<? extends Store> remote) {
    this(local, remote, null);
  }

  private Stores(Store local, Supplier<? extends Store> remote, @Nullable KeptOpen kept) {
    this.local = local;
    this.remoteSupplier = remote;
    this.kept = kept;
  }

  /** The same stores for one thread, whose inputs may share what they open. */
  public Stores keeping(KeptOpen open) {
    return new Stores(local, this::remote, open);
  }

  /** Null unless these come from {@link #keeping}. */
  public @Nullable KeptOpen kept() {
    return kept;
  }

  /** For code that only ever sees local paths. */
  public static Stores localOnly() {
    return new Stores(
        () -> {
          throw new IllegalStateException("only local paths were expected");
        });
  }

  public Store of(Location location) {
    return location.isLocal() ? local : remote();
  }

  /** Whether any location so far was not local, so that tasks need the Hadoop configuration. */
  public synchronized boolean usedRemote() {
    return remote != null;
  }

  private synchronized Store remote() {
    if (remote == null) {
      remote = remoteSupplier.get();
    }
    return remote;
  }
}
