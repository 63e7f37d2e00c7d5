package dev.bytemill.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * A read-only store, {@code pace://store/NAME}, that takes its time, so that a few cores can stand
 * for a cluster. Each slot gets 8 MiB a second, or {@code -Dpace.mib}. At exit it prints what it
 * served.
 *
 * <ul>
 *   <li>{@code even}: 8 GiB of zeros, or {@code -Dpace.gib}
 *   <li>{@code slow}: the same, but twelve stretches of 4 MiB take ten times as long
 *   <li>{@code bursts}: like even, with 1 MiB of the letter K in every 512
 *   <li>{@code many}: 256 files of 32 MiB, whose tenth MiB is K
 *   <li>{@code tree}: 1,000 folders of four small files, where each call takes 20 ms
 * </ul>
 */
public final class PacedStore extends RawLocalFileSystem {
  private static final long MIB = 1 << 20;
  private static final double NANOS_PER_BYTE =
      1e9 / MIB / Double.parseDouble(System.getProperty("pace.mib", "8"));
  private static final long SIZE = Long.getLong("pace.gib", 8) << 30;
  private static final byte[] ZEROS = new byte[(int) MIB];
  private static final byte[] LETTERS = "K".repeat((int) MIB).getBytes(US_ASCII);
  private static final LongAdder BYTES = new LongAdder();
  private static final LongAdder BUSY = new LongAdder();
  private static final LongAccumulator FIRST = new LongAccumulator(Math::min, Long.MAX_VALUE);
  private static final LongAccumulator LAST = new LongAccumulator(Math::max, Long.MIN_VALUE);

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    System.err.printf(
                        Locale.ROOT,
                        "served %d %.2f %.2f%n",
                        BYTES.sum(),
                        (LAST.get() - FIRST.get()) / 1e9,
                        BUSY.sum() / 1e9)));
  }

  private static void take(double nanos) {
    FIRST.accumulate(System.nanoTime());
    long end = System.nanoTime() + (long) nanos;
    while (System.nanoTime() < end) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
    BUSY.add((long) nanos);
    LAST.accumulate(System.nanoTime());
  }

  private static String call(Path path) {
    String name = path.toUri().getPath();
    if (name.startsWith("/tree")) {
      take(20e6);
    }
    return name;
  }

  private static FileStatus describe(Path path) {
    String name = path.toUri().getPath();
    long size = name.startsWith("/tree") ? 1024 : name.startsWith("/many") ? 32 * MIB : SIZE;
    return new FileStatus(size, name.matches("/many|/tree(/\\d+)?"), 1, 128 * MIB, 1, path);
  }

  @Override
  public URI getUri() {
    return URI.create("pace://store");
  }

  @Override
  protected Path getInitialWorkingDirectory() {
    return new Path(getUri() + "/");
  }

  @Override
  public FileStatus getFileStatus(Path path) {
    call(path);
    return describe(path);
  }

  @Override
  public FileStatus[] listStatus(Path folder) {
    int children = Map.of("/many", 256, "/tree", 1000).getOrDefault(call(folder), 4);
    return IntStream.range(0, children)
        .mapToObj(i -> describe(new Path(folder, Integer.toString(1000 + i))))
        .toArray(FileStatus[]::new);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) {
    return new FSDataInputStream(new Paced(call(path)));
  }

  private static final class Paced extends FSInputStream {
    private final String name;
    private long position;

    Paced(String name) {
      this.name = name;
    }

    @Override
    public int read(byte[] bytes, int offset, int wanted) {
      long mib = position / MIB;
      int length = (int) Math.min(wanted, (mib + 1) * MIB - position);
      boolean letters =
          name.equals("/bursts") ? mib % 512 == 100 : name.startsWith("/many") && mib == 9;
      int slowdown = name.equals("/slow") && mib / 4 % 128 == 64 && mib < 12 * 512 ? 10 : 1;
      System.arraycopy(letters ? LETTERS : ZEROS, 0, bytes, offset, length);
      take(NANOS_PER_BYTE * length * slowdown);
      BYTES.add(length);
      position += length;
      return length;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) * one[0];
    }

    @Override
    public void seek(long offset) {
      position = offset;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public boolean seekToNewSource(long offset) {
      return false;
    }
  }
}
