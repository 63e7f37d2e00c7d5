package dev.bytemill.testing;

import dev.bytemill.io.image.ContainerKind;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * A read-only store of made-up files that counts what it serves. {@code /N/dense} is N MiB of the
 * letter K; {@code /N/bursts} is zeros, with K in every eighth MiB; {@code /N/stuck} is the same,
 * but its first byte comes only when all other MiB have been served. {@code /N/many} holds 16 files
 * like bursts, and {@code /N/tree} N folders of four small files, whose calls are slow.
 */
public final class Metered extends RawLocalFileSystem {
  public static final String CONF = "--conf fs.metered.impl=" + Metered.class.getName();
  public static final long MIB = 1 << 20;
  public static final AtomicLong BYTES = new AtomicLong();
  public static final AtomicLong CALLS_ON_CALLER = new AtomicLong();

  private static volatile @Nullable Thread caller;

  /** Starts to count, for a job that the calling thread drives. */
  public static void reset() {
    BYTES.set(0);
    CALLS_ON_CALLER.set(0);
    caller = Thread.currentThread();
  }

  @Override
  public URI getUri() {
    return URI.create("metered://store");
  }

  @Override
  protected Path getInitialWorkingDirectory() {
    return new Path("metered://store/");
  }

  private static void call(Path path) {
    CALLS_ON_CALLER.addAndGet(Thread.currentThread() == caller ? 1 : 0);
    LockSupport.parkNanos(path.toString().contains("/tree") ? 2_000_000 : 0);
  }

  private static int number(Path path) {
    return Integer.parseInt(path.toUri().getPath().split("/")[1]);
  }

  private static FileStatus status(Path path) {
    String name = path.toUri().getPath();
    boolean folder = name.matches("/\\d+/(many|tree|tree/\\d+)");
    return new FileStatus(name.contains("/tree") ? 10 : number(path) * MIB, folder, 1, 0, 1, path);
  }

  @Override
  public FileStatus getFileStatus(Path path) {
    call(path);
    return status(path);
  }

  @Override
  public FileStatus[] listStatus(Path folder) {
    call(folder);
    int count =
        folder.getName().equals("many") ? 16 : folder.getName().equals("tree") ? number(folder) : 4;
    return IntStream.range(0, count)
        .mapToObj(i -> status(new Path(folder, "%04d".formatted(i))))
        .toArray(FileStatus[]::new);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) {
    call(path);
    return new FSDataInputStream(new Served(path));
  }

  private static final class Served extends FSInputStream {
    private final Path path;
    private long position;

    Served(Path path) {
      this.path = path;
    }

    @Override
    public int read(byte[] bytes, int offset, int wanted) throws IOException {
      // The driver looks at the start of each file, to see whether it is a container.
      boolean probe = position == 0 && wanted == ContainerKind.PROBE;
      if (!probe && position == 0 && path.getName().equals("stuck")) {
        try {
          Shell.await(() -> BYTES.get() >= (number(path) - 1) * MIB);
        } catch (Exception e) {
          throw new IOException(e);
        }
      }
      int length = (int) Math.min(wanted, MIB - position % MIB);
      boolean marked = path.getName().equals("dense") || position / MIB % 8 == 1;
      Arrays.fill(bytes, offset, offset + length, (byte) (marked ? 'K' : 0));
      position += length;
      BYTES.addAndGet(probe ? 0 : length);
      return length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      read(one, 0, 1);
      return one[0];
    }

    @Override
    public void seek(long to) {
      position = to;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public boolean seekToNewSource(long to) {
      return false;
    }
  }
}
