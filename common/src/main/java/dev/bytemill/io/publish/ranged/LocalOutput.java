package dev.bytemill.io.publish.ranged;

import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;

/**
 * A local file or device that tasks write at their own offsets. Tasks never create it, so on a disk
 * that is not shared they fail instead of leaving holes.
 *
 * @param base the offset in the file of the output's first byte
 * @param fresh whether the file began as one hole, so that zeros need not be written
 * @param forcedLater whether the driver forces it to disk along with others, so that tasks need not
 */
public record LocalOutput(Location file, long base, boolean fresh, boolean forcedLater)
    implements RangedOutput {
  private static final int BLOCK = 4096;
  private static final byte[] ZEROS = new byte[BLOCK];

  @Override
  public boolean hostBound() {
    return !fresh;
  }

  @Override
  public Range open(long position, Stores stores) throws IOException {
    try {
      return new FileRange(stores.of(file).edit(file), base + position);
    } catch (NoSuchFileException e) {
      throw PartFile.notShared(e);
    }
  }

  @Override
  public Location join(List<String> parts, long size, Stores stores) throws IOException {
    FileEntry staged = stores.of(file).stat(file);
    if (staged == null || staged.size() != size) {
      throw new Lost(null);
    }
    return file;
  }

  @Override
  public String toString() {
    return file + " from " + base;
  }

  private final class FileRange implements Range {
    private final Store.EditableFile file;
    private long position;

    FileRange(Store.EditableFile file, long position) {
      this.file = file;
      this.position = position;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      long shift = position - offset;
      int end = offset + length;
      int data = offset;
      for (int at = offset; fresh && at < end; ) {
        int next = at + (int) Math.min(end - at, BLOCK - (shift + at) % BLOCK);
        if (Arrays.equals(bytes, at, next, ZEROS, 0, next - at)) {
          put(bytes, data, at, shift);
          data = next;
        }
        at = next;
      }
      put(bytes, data, end, shift);
      position += length;
    }

    @Override
    public boolean leaveHole(long length) {
      position += fresh ? length : 0;
      return fresh;
    }

    private void put(byte[] bytes, int from, int to, long shift) throws IOException {
      if (from < to) {
        file.write(shift + from, bytes, from, to - from);
      }
    }

    @Override
    public List<String> finish() throws IOException {
      if (fresh) {
        file.extend(position); // A stream may have ended in zeros.
      }
      if (forcedLater) {
        file.settle();
      } else {
        file.force();
      }
      return List.of();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
