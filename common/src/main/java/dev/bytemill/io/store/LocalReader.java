package dev.bytemill.io.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a local file. It asks where the holes are only once it has read enough zeros to suspect
 * some.
 */
final class LocalReader implements Store.OpenFile {
  /** Reading a smaller file takes hardly longer than loading the native calls. */
  private static final long MIN_SPARSE = 1L << 30;

  private static final long MIN_ZEROS = 32L << 20;

  /**
   * The files in which a reader of this process has found enough zeros, so that their other splits
   * need not look again. It is emptied when it is full.
   */
  private static final Set<FileEntry> SUSPECTED = ConcurrentHashMap.newKeySet();

  private static final int MAX_SUSPECTED = 1024;

  private final FileEntry file;
  private final FileChannel channel;
  private @Nullable NativeFile holes;
  private long total;
  private long zeros;
  private int lastRead;

  /** There is no hole to ask for before this offset. */
  private long dataEnd;

  LocalReader(FileEntry file) throws IOException {
    this.file = file;
    this.channel = FileChannel.open(file.location().path());
  }

  @Override
  public int read(long position, byte[] buffer, int offset, int length) throws IOException {
    lastRead = channel.read(ByteBuffer.wrap(buffer, offset, length), position);
    total += lastRead;
    return lastRead;
  }

  @Override
  public long afterZeros(long position) {
    zeros += lastRead;
    if (position < dataEnd || !maySkipHoles()) {
      return position;
    }
    try {
      holes = holes != null ? holes : NativeFile.open(file.location());
      if (holes != null) {
        long data = Math.min(holes.nextData(position), file.size());
        dataEnd = data == position && data < file.size() ? holes.nextHole(data) : data;
        return Math.max(position, data);
      }
    } catch (IOException e) {
      close(holes); // This file system cannot tell, so all is read.
    }
    dataEnd = Long.MAX_VALUE;
    return position;
  }

  /** File systems have reported holes where there was data, so few files are asked about. */
  private boolean maySkipHoles() {
    if (file.type() != FileEntry.Type.FILE || file.size() < MIN_SPARSE) {
      return false;
    }
    if (holes != null || SUSPECTED.contains(file)) {
      return true;
    }
    if (zeros < Math.max(MIN_ZEROS, total - total / 8)) {
      return false;
    }
    if (SUSPECTED.size() >= MAX_SUSPECTED) {
      SUSPECTED.clear();
    }
    SUSPECTED.add(file);
    return true;
  }

  private static void close(@Nullable NativeFile open) {
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() throws IOException {
    close(holes);
    channel.close();
  }
}
