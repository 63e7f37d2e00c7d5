package dev.bytemill.io.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Forces a file to disk while more of it is written. Left alone, the system would start late, and
 * the disk and the processor would work in turns.
 */
final class WriteBehind implements Store.EditableFile {
  private static final long STEP = 16L << 20;
  private static final int SLICE = 256 * 1024;

  private final FileChannel channel;
  private @Nullable FutureTask<Boolean> forcing;
  private long waiting;

  WriteBehind(FileChannel channel) {
    this.channel = channel;
  }

  @Override
  public void write(long position, byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      // The JDK copies each write to native memory of its size.
      int n =
          channel.write(
              ByteBuffer.wrap(bytes, offset + done, Math.min(SLICE, length - done)),
              position + done);
      done += n;
      wrote(n);
    }
  }

  /** RandomAccessFile.setLength would be simpler, but java.io.File cannot hold every name. */
  @Override
  public void extend(long size) throws IOException {
    if (channel.size() < size) {
      channel.write(ByteBuffer.allocate(1), size);
      channel.truncate(size);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void wrote(int bytes) throws IOException {
    waiting += bytes;
    if (waiting >= STEP && (forcing == null || forcing.isDone())) {
      settle();
      waiting = 0;
      forcing =
          new FutureTask<>(
              () -> {
                channel.force(false);
                return true;
              });
      Thread thread = new Thread(forcing, "bytemill-force");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void force() throws IOException {
    settle();
    channel.force(true);
  }

  /** The system reports a failed write only once, so no result may be dropped. */
  @Override
  public void settle() throws IOException {
    try {
      if (forcing != null) {
        forcing.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
