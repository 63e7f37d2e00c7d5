package dev.bytemill.io.publish;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.commit.Commit;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Descriptors;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.ranged.LocalOutput;
import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.io.publish.ranged.StagedFile;
import dev.bytemill.io.publish.ranged.StreamOutput;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One file, written in order, that appears whole or not at all. A pipe, a device or an open
 * descriptor has no name to swap, and is written directly.
 */
public final class OutputFile extends OutputStream {
  private final Target target;
  private final Publisher publisher;
  private final @Nullable StagedFile staged;
  private final RangedOutput.Range range;
  private final CRC32C crc = new CRC32C();
  private long size;

  OutputFile(Target target, Publisher publisher) throws IOException {
    this.target = target;
    this.publisher = publisher;
    RangedOutput output;
    if (target.is(FileEntry.Type.DEVICE) && target.descriptor() == Descriptors.NONE) {
      staged = null;
      output = new LocalOutput(target.location(), 0, false, false);
    } else if (target.isStream() || target.is(FileEntry.Type.DEVICE)) {
      staged = null;
      output = new StreamOutput(Descriptors.open(target));
    } else {
      Location marker = publisher.stage(target, "", null).newFile(PartFile.uniqueName());
      StagedFile.Request request = new StagedFile.Request(marker, -1, 1, false, false, false);
      staged = new StagedFile(target, Attributes.NONE, request, publisher.stores());
      output = staged.output();
    }
    this.range = output.open(0, publisher.stores());
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    range.write(bytes, offset, length);
    crc.update(bytes, offset, length);
    size += length;
    if (range.lost()) {
      throw new RangedOutput.Lost(null);
    }
  }

  public void commit() {
    try {
      List<String> parts = range.finish();
      range.close();
      if (staged != null) {
        staged.join(parts, size);
        staged.moveTo(null);
        Commit commit = publisher.begin(target);
        commit.record(target.location(), PartFile.bytes(size, (int) crc.getValue()));
        commit.add(target, replace -> staged.commit(commit, replace, true));
        publisher.run(commit);
      }
    } catch (IOException e) {
      throw Failure.writing(target.name(), e);
    }
  }

  /** Gives up a file that was not committed. Closing the stream does nothing. */
  void abandon() {
    Staging.tidy(range::close);
  }
}
