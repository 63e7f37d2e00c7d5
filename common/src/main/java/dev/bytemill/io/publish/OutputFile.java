package dev.bytemill.io.publish;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.io.publish.ranged.StagedFile;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.publish.target.Attributes;
import dev.bytemill.io.publish.target.Descriptors;
import dev.bytemill.io.publish.target.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.SlicedOutputStream;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * One file, written in order, that appears whole or not at all. A pipe, a device or an open
 * descriptor has no name to swap, and is written directly.
 */
public abstract class OutputFile implements AutoCloseable {
  static OutputFile open(Target target, Stores stores, boolean overwrite, Staging.Maker maker) {
    try {
      if (target.isStream() || target.is(FileEntry.Type.DEVICE)) {
        return new Direct(target);
      }
      Staging staging = maker.stage(target.location().parent(), target.location().name(), null);
      try {
        return new Staged(target, stores, overwrite, staging);
      } catch (IOException e) {
        staging.close();
        throw e;
      }
    } catch (IOException e) {
      throw Failure.writing(target.name(), e);
    }
  }

  /** Where to write. Only {@link #commit} and {@link #close} close it. */
  public abstract OutputStream stream();

  public abstract void commit();

  /** Drops the file unless it was committed. */
  @Override
  public abstract void close() throws IOException;

  private static final class Direct extends OutputFile {
    private final Target target;
    private final OutputStream stream;

    Direct(Target target) throws IOException {
      this.target = target;
      this.stream =
          new SlicedOutputStream(
              target.descriptor() != Descriptors.NONE
                  ? Descriptors.open(target.descriptor())
                  : Files.newOutputStream(target.location().path(), StandardOpenOption.WRITE));
    }

    @Override
    public OutputStream stream() {
      return stream;
    }

    @Override
    public void commit() {
      try {
        stream.close();
      } catch (IOException e) {
        throw Failure.writing(target.name(), e);
      }
    }

    @Override
    public void close() {
      Store.abandon(stream);
    }
  }

  private static final class Staged extends OutputFile {
    private final Target target;
    private final Store store;
    private final boolean overwrite;
    private final Staging staging;
    private final StagedFile file;
    private final RangedOutput.Range range;
    private long size;

    Staged(Target target, Stores stores, boolean overwrite, Staging staging) throws IOException {
      this.target = target;
      this.store = stores.of(target.location());
      this.overwrite = overwrite;
      this.staging = staging;
      Location marker = staging.folder().child(PartFile.uniqueName() + "-" + PartFile.uniqueName());
      this.file =
          new StagedFile(
              target,
              Attributes.NONE,
              new StagedFile.Request(marker, -1, 1, false, false, false),
              stores);
      this.range = file.output().open(0, stores);
    }

    @Override
    public OutputStream stream() {
      return new OutputStream() {
        @Override
        public void write(int b) throws IOException {
          write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          range.write(bytes, offset, length);
          size += length;
          if (range.lost()) {
            throw new RangedOutput.Lost(null);
          }
        }
      };
    }

    @Override
    public void commit() {
      try {
        file.join(range.finish(), size);
        file.commit(overwrite);
        staging.release();
        store.sync(target.location().parent());
      } catch (IOException e) {
        throw Failure.writing(target.name(), e);
      }
    }

    @Override
    public void close() throws IOException {
      try (staging) {
        range.close();
      }
    }
  }
}
