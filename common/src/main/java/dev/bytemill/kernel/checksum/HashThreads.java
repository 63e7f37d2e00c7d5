package dev.bytemill.kernel.checksum;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Gives each of some hashes a thread, so that together they take only as long as the slowest. The
 * bytes are copied into a ring of blocks, and a block is filled again once every hash is past it.
 */
final class HashThreads implements AutoCloseable {
  private static final int BLOCK = 512 * 1024;
  private static final int BLOCKS = 8;

  private final List<Hash.Running> hashes;
  private final List<ExecutorService> threads = new ArrayList<>();
  private final byte[][] blocks = new byte[BLOCKS][BLOCK];

  /** One for each hash and each block that was handed over, the oldest first. */
  private final Deque<CompletableFuture<Void>> pending = new ArrayDeque<>();

  private int current;
  private int filled;

  HashThreads(List<Hash.Running> hashes) {
    this.hashes = hashes;
    for (int i = 0; i < hashes.size(); i++) {
      threads.add(
          Executors.newSingleThreadExecutor(
              task -> {
                Thread thread = new Thread(task, "bytemill-hash");
                thread.setDaemon(true);
                return thread;
              }));
    }
  }

  void update(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      int n = Math.min(length - done, BLOCK - filled);
      System.arraycopy(bytes, offset + done, blocks[current], filled, n);
      done += n;
      filled += n;
      if (filled == BLOCK) {
        handOver(BLOCKS - 1);
      }
    }
  }

  /** Returns when every hash has taken all bytes. */
  void drain() {
    handOver(0);
  }

  /** Hands the current block over, and waits until at most some blocks are in use. */
  private void handOver(int inUse) {
    byte[] block = blocks[current];
    int length = filled;
    for (int i = 0; i < hashes.size(); i++) {
      Hash.Running hash = hashes.get(i);
      pending.add(CompletableFuture.runAsync(() -> hash.update(block, 0, length), threads.get(i)));
    }
    current = (current + 1) % BLOCKS;
    filled = 0;
    while (pending.size() > inUse * hashes.size()) {
      pending.remove().join();
    }
  }

  @Override
  public void close() {
    threads.forEach(ExecutorService::shutdownNow);
  }
}
