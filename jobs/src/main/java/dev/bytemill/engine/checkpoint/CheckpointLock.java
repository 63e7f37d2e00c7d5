package dev.bytemill.engine.checkpoint;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * A file lock that lets one run at a time use a local checkpoint. The system frees it when a run
 * dies.
 */
final class CheckpointLock implements AutoCloseable {
  /** A file lock belongs to the whole process, so runs in one JVM queue here first. */
  private static final Map<Path, Semaphore> IN_THIS_JVM = new ConcurrentHashMap<>();

  private final Semaphore queue;
  private final FileChannel channel;

  CheckpointLock(Path folder, Runnable onWait) throws IOException {
    queue = IN_THIS_JVM.computeIfAbsent(folder.toRealPath(), path -> new Semaphore(1));
    if (!queue.tryAcquire()) {
      onWait.run();
      queue.acquireUninterruptibly();
    }
    try {
      channel =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      queue.release();
      throw e;
    }
    try {
      if (channel.tryLock() == null) {
        onWait.run();
        channel.lock();
      }
    } catch (IOException e) {
      return; // Some network file systems have no locks. Segments are safe without one.
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      queue.release();
    }
  }
}
