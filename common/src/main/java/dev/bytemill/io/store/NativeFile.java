package dev.bytemill.io.store;

import dev.bytemill.io.system.Errno;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.io.system.Libc;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A local file or directory, open for the questions that only the system can answer. */
public final class NativeFile implements Closeable {
  private static final int READ_ONLY_CLOSE_ON_EXEC = 0x80000;
  private static final int SEEK_DATA = 3;
  private static final int SEEK_HOLE = 4;
  private static final int ENXIO = 6;
  private static final int POSIX_FADV_DONTNEED = 4;
  private static final int PROT_READ = 1;
  private static final int MAP_SHARED = 1;

  /** How much is mapped at a time, to ask which of its pages are cached. */
  private static final long WINDOW = 1L << 30;

  private int descriptor;

  private NativeFile(int descriptor) {
    this.descriptor = descriptor;
  }

  /** Null without native access. */
  public static @Nullable NativeFile open(Location file) throws IOException {
    if (!Libc.isAvailable()) {
      return null;
    }
    return new NativeFile(
        (int) checked(Libc.open(FileNames.encode(file.text() + "\0"), READ_ONLY_CLOSE_ON_EXEC)));
  }

  static long checked(long result) throws IOException {
    if (result == -1) {
      throw new IOException(Libc.message(Libc.errno()));
    }
    return result;
  }

  /** The first offset from one on that is not in a hole; {@link Long#MAX_VALUE} if none is. */
  public long nextData(long offset) throws IOException {
    long found = Libc.lseek(descriptor, offset, SEEK_DATA);
    return found == -1 && Libc.errno() == ENXIO ? Long.MAX_VALUE : checked(found);
  }

  /** The first offset from one on that is in a hole, or the end of the file. */
  public long nextHole(long offset) throws IOException {
    return checked(Libc.lseek(descriptor, offset, SEEK_HOLE));
  }

  /** How many bytes of a range are in the page cache. */
  public long cached(long from, long to) throws IOException {
    int page = Libc.getpagesize();
    long cached = 0;
    for (long start = from - from % page; start < to; start += WINDOW) {
      long length = Math.min(WINDOW, to - start);
      byte[] pages = new byte[(int) ((length + page - 1) / page)];
      long address = checked(Libc.mmap(0, length, PROT_READ, MAP_SHARED, descriptor, start));
      try {
        checked(Libc.mincore(address, length, pages));
      } finally {
        Libc.munmap(address, length);
      }
      for (int i = 0; i < pages.length; i++) {
        long at = start + (long) i * page;
        cached += (pages[i] & 1) * (Math.min(to, at + page) - Math.max(from, at));
      }
    }
    return cached;
  }

  /** Drops its clean pages from the page cache. */
  public void dropCache() throws IOException {
    int error = Libc.posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED);
    IOException failure = error == 0 ? null : new IOException(Libc.message(error));
    if (failure != null && !Errno.is(failure, Errno.ENOSYS, Errno.ENOTSUP, Errno.EINVAL)) {
      throw failure;
    }
  }

  /**
   * Forces its whole file system to disk. It fails if any write there has failed since this was
   * opened.
   */
  void forceFileSystem() throws IOException {
    checked(Libc.syncfs(descriptor));
  }

  @Override
  public void close() {
    if (descriptor >= 0) {
      Libc.close(descriptor);
      descriptor = -1;
    }
  }
}
