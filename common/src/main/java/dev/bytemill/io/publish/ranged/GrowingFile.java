package dev.bytemill.io.publish.ranged;

import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.system.Errno;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A local file or device that the driver writes in place, from start to end: to append to it, or to
 * fill its disk.
 */
public final class GrowingFile implements RangedOutput, RangedOutput.Range {
  private static final long serialVersionUID = 1L;

  private final transient FileChannel channel;
  private final boolean untilFull;
  private final long base;
  private final transient CRC32C crc = new CRC32C();
  private long written;
  private boolean full;
  private boolean takenBack;

  /** Writes from {@code base} on, which is the end of a channel that appends. */
  public GrowingFile(FileChannel channel, long base, boolean untilFull) throws IOException {
    this.channel = untilFull ? channel.position(base) : channel;
    this.base = base;
    this.untilFull = untilFull;
  }

  /** Without an offset, the file is made or emptied first. */
  public static GrowingFile filling(Target file, @Nullable Long at) throws IOException {
    StandardOpenOption start =
        file.existing() == null
            ? StandardOpenOption.CREATE_NEW
            : at == null && file.is(FileEntry.Type.FILE)
                ? StandardOpenOption.TRUNCATE_EXISTING
                : StandardOpenOption.WRITE;
    return new GrowingFile(
        FileChannel.open(file.location().path(), StandardOpenOption.WRITE, start),
        at == null ? 0 : at,
        true);
  }

  /** The offset of the first byte that was written. */
  public long base() {
    return base;
  }

  public synchronized long written() {
    return written;
  }

  /** The CRC32C of what was written. */
  public synchronized int crc() {
    return (int) crc.getValue();
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    if (takenBack) {
      throw new CancellationException();
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    // A file system may refuse a large write while it still has room for a small one.
    for (int most = length; !full && buffer.position() < offset + length; ) {
      int from = buffer.position();
      try {
        written += channel.write(buffer.limit(Math.min(offset + length, from + most)));
        crc.update(bytes, from, buffer.position() - from);
      } catch (IOException e) {
        if (!untilFull || !Errno.isFull(e)) {
          throw e;
        }
        most /= 2;
        full = most == 0;
      }
    }
  }

  @Override
  public boolean driverOnly() {
    return true;
  }

  @Override
  public Range open(long position, Stores stores) {
    return this;
  }

  @Override
  public synchronized boolean lost() {
    return full;
  }

  @Override
  public List<String> finish() throws IOException {
    channel.force(true);
    return List.of();
  }

  @Override
  public void close() throws IOException {
    if (untilFull) {
      channel.close();
    }
  }

  /** Removes what was appended, unless another program has appended too. */
  public synchronized boolean takeBack() throws IOException {
    takenBack = true;
    if (channel.size() != base + written) {
      return false;
    }
    channel.truncate(base).force(true);
    return true;
  }
}
