package dev.bytemill.io.publish.ranged;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.target.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A local file or device that the driver writes in place, from start to end: to append to it, or to
 * fill its disk. An append that is not committed is taken back.
 */
public final class GrowingFile implements RangedOutput, AutoCloseable {
  private static final long serialVersionUID = 1L;

  private final transient FileChannel channel;
  private final boolean untilFull;
  private final long base;
  private final transient CRC32C crc = new CRC32C();
  private long written;
  private boolean full;
  private boolean committed;

  private GrowingFile(FileChannel channel, long base, boolean untilFull) throws IOException {
    this.channel = untilFull ? channel.position(base) : channel;
    this.base = base;
    this.untilFull = untilFull;
  }

  /** With O_APPEND, nothing that another program appends meanwhile is written over. */
  public static GrowingFile appending(Target file) throws IOException {
    FileChannel channel = FileChannel.open(file.location().path(), StandardOpenOption.APPEND);
    return new GrowingFile(channel, channel.size(), false);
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

  private synchronized void put(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    // A file system may refuse a large write while it still has room for a small one.
    for (int most = length; !full && buffer.position() < offset + length; ) {
      int from = buffer.position();
      try {
        written += channel.write(buffer.limit(Math.min(offset + length, from + most)));
        crc.update(bytes, from, buffer.position() - from);
      } catch (IOException e) {
        if (!untilFull || !isFull(e)) {
          throw e;
        }
        most /= 2;
        full = most == 0;
      }
    }
  }

  /** Java gives no error number, and the system words the message in the user's language. */
  private static boolean isFull(IOException e) {
    try (FileChannel always = FileChannel.open(Path.of("/dev/full"), StandardOpenOption.WRITE)) {
      return always.write(ByteBuffer.allocate(1)) < 0;
    } catch (IOException known) {
      return Failure.reason(e).equals(Failure.reason(known))
          || Failure.reason(e).matches("No space left.*|Disk quota.*");
    }
  }

  @Override
  public boolean driverOnly() {
    return true;
  }

  @Override
  public Range open(long position, Stores stores) {
    return new Range() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        put(bytes, offset, length);
      }

      @Override
      public boolean lost() {
        return full;
      }

      @Override
      public List<String> finish() throws IOException {
        channel.force(true);
        return List.of();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public Location join(List<String> parts, long size, Stores stores) {
    throw new IllegalStateException("a file that is written in place has no parts");
  }

  public synchronized void commit() {
    committed = true;
  }

  @Override
  public synchronized void close() throws IOException {
    try (channel) {
      if (!committed && !untilFull && channel.isOpen() && channel.size() == base + written) {
        channel.truncate(base);
      }
    }
  }
}
