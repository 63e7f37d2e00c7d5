package dev.bytemill.io.map;

import static java.util.Objects.requireNonNull;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.KeptOpen;
import dev.bytemill.io.store.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The files of a container, open for one thread. They are shared with the rest of its task. */
public final class Parts implements AutoCloseable {
  /** A stream keeps some of what it has decoded, so few are open at once. */
  private static final int STREAM_WEIGHT = 20;

  private static final int MAX_PARTS = 4;

  /**
   * Tables and data are read through a handle each, since a jump costs a remote store a request.
   */
  private record Lane(Content content, boolean tables) {}

  private final KeptOpen kept;
  private final boolean owner;
  private final Stores stores;
  private final List<Part> used = new ArrayList<>();
  private @Nullable Object memoKey;
  private @Nullable Object memo;

  public Parts(Stores stores) {
    KeptOpen shared = stores.kept();
    this.owner = shared == null;
    this.kept = shared == null ? new KeptOpen() : shared;
    this.stores = shared == null ? stores.keeping(kept) : stores;
  }

  /** Stores through which other content shares these open files. */
  public Stores stores() {
    return stores;
  }

  /** A reader of one whole file. */
  public Part of(Input file) {
    for (Part part : used) {
      if (part.file().equals(file)) {
        return part;
      }
    }
    if (used.size() == MAX_PARTS) {
      used.remove(0).verify();
    }
    Part part = new Part(file, this);
    used.add(part);
    return part;
  }

  /** A table that is costly to load, of which the last is kept. */
  public <T> T table(Object key, Class<T> type, Supplier<T> load) {
    if (!key.equals(memoKey)) {
      memo = load.get();
      memoKey = key;
    }
    return type.cast(requireNonNull(memo));
  }

  ByteSource source(Input file, boolean tables) {
    Content content = file.content();
    boolean stream = !file.sized() || (content instanceof Mapped mapped && mapped.map().isStream());
    return kept.get(
        new Lane(content, tables && !stream),
        stream ? STREAM_WEIGHT : 1,
        ByteSource.class,
        () -> stream ? new RewindingSource(file, stores) : content.open(stores),
        ByteSource::close);
  }

  /** Fails if a file that was read has changed. */
  public void verify() {
    used.forEach(Part::verify);
  }

  @Override
  public void close() {
    if (owner) {
      kept.close();
    }
  }
}
