package dev.bytemill.write;

import dev.bytemill.failure.Failure;
import dev.bytemill.store.Entry;
import dev.bytemill.store.Location;
import dev.bytemill.store.SlicedOutputStream;
import dev.bytemill.store.Store;
import dev.bytemill.store.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * One file, written in order, that appears whole or not at all. A pipe or a device has no name to
 * swap, and is written directly.
 */
public final class OutputFile implements AutoCloseable {
  private final Target target;
  private final Stores stores;
  private final boolean overwrite;
  private final @Nullable Staging staging;
  private final OutputStream stream;

  private OutputFile(
      Target target,
      Stores stores,
      boolean overwrite,
      @Nullable Staging staging,
      OutputStream stream) {
    this.target = target;
    this.stores = stores;
    this.overwrite = overwrite;
    this.staging = staging;
    this.stream = stream;
  }

  static OutputFile open(Target target, Stores stores, boolean overwrite, Staging.Maker maker) {
    Staging staging = null;
    try {
      if (target.isStream() || target.is(Entry.Type.DEVICE)) {
        OutputStream direct =
            target.descriptor() >= 0
                ? Descriptors.open(target.descriptor())
                : Files.newOutputStream(target.location().path(), StandardOpenOption.WRITE);
        return new OutputFile(target, stores, overwrite, null, new SlicedOutputStream(direct));
      }
      staging = maker.stage(target.location().parent(), target.location().name(), null);
      OutputStream stream = stores.of(target.location()).create(staged(staging));
      target.lendMode(staged(staging));
      return new OutputFile(target, stores, overwrite, staging, stream);
    } catch (IOException e) {
      if (staging != null) {
        staging.close();
      }
      throw Failure.writing(target.name(), e);
    }
  }

  private static Location staged(Staging staging) {
    return staging.folder().child("data");
  }

  /** Where to write. Only {@link #commit} and {@link #close} close it. */
  public OutputStream stream() {
    return stream;
  }

  public void commit() {
    try {
      stream.close();
      if (staging != null) {
        target.publish(staged(staging), stores, overwrite);
        stores.of(target.location()).sync(target.location().parent());
      }
    } catch (IOException e) {
      throw Failure.writing(target.name(), e);
    }
  }

  /** Drops the file unless it was committed. */
  @Override
  public void close() {
    try (staging) {
      Store.abandon(stream);
    }
  }
}
