package dev.bytemill.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;

/**
 * A local file or device that tasks write at their own offsets. Tasks never create it, so on a disk
 * that is not shared they fail instead of leaving holes.
 *
 * @param base the offset in the file of the slot's first byte
 * @param fresh whether the file began as one hole, so that zeros need not be written
 */
public record LocalSlot(Location file, long base, boolean fresh) implements Slot {
  private static final int BLOCK = 4096;
  private static final byte[] ZEROS = new byte[BLOCK];

  static Slot prepare(Request request) throws IOException {
    if (!request.resumed()) {
      // RandomAccessFile.setLength would be simpler, but java.io.File cannot hold every name.
      try (FileChannel file =
          FileChannel.open(
              request.marker().path(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (request.size() > 0) {
          file.write(ByteBuffer.allocate(1), request.size());
          file.truncate(request.size());
        }
      }
    }
    return new LocalSlot(request.marker(), 0, true);
  }

  @Override
  public boolean hostBound() {
    return !fresh;
  }

  @Override
  public Range open(long position, Stores stores) throws IOException {
    try {
      return new ChannelRange(
          FileChannel.open(file.path(), StandardOpenOption.WRITE), base + position, fresh);
    } catch (NoSuchFileException e) {
      throw Part.notShared(e);
    }
  }

  @Override
  public Location join(List<String> parts, Stores stores) {
    return file;
  }

  @Override
  public String toString() {
    return file + " from " + base;
  }

  private static final class ChannelRange implements Range {
    private final FileChannel channel;
    private final WriteBehind disk;
    private final boolean fresh;
    private long position;

    ChannelRange(FileChannel channel, long position, boolean fresh) {
      this.channel = channel;
      this.disk = new WriteBehind(channel);
      this.position = position;
      this.fresh = fresh;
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

    private void put(byte[] bytes, int from, int to, long shift) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, from, to - from);
      while (buffer.hasRemaining()) {
        disk.wrote(channel.write(buffer, shift + buffer.position()));
      }
    }

    @Override
    public List<String> finish() throws IOException {
      if (fresh && channel.size() < position) {
        channel.write(ByteBuffer.allocate(1), position - 1); // A stream ended in zeros.
      }
      disk.finish();
      return List.of();
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
