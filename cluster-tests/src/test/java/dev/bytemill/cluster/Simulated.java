package dev.bytemill.cluster;

import java.net.URI;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * A read-only file system of zeros: {@code /huge} has 100 TB in blocks, and {@code /many} a million
 * files.
 */
public final class Simulated extends RawLocalFileSystem {
  static final long HUGE = 100_000_000_000_000L;
  static final long BLOCK = 128L << 20;
  static final AtomicLong BLOCKS_TOLD = new AtomicLong();

  @Override
  public URI getUri() {
    return URI.create("sim://store");
  }

  @Override
  protected Path getInitialWorkingDirectory() {
    return new Path("sim://store/");
  }

  @Override
  public FileStatus getFileStatus(Path path) {
    boolean huge = path.getName().equals("huge");
    return new FileStatus(
        huge ? HUGE : 10, !huge && !path.getName().endsWith(".bin"), 3, BLOCK, 1, path);
  }

  @Override
  public FileStatus[] listStatus(Path folder) {
    String name = folder.getName().equals("many") ? "day-" : "a-sensor-with-a-long-name-";
    String suffix = folder.getName().equals("many") ? "" : ".bin";
    return IntStream.range(0, 1000)
        .mapToObj(i -> getFileStatus(new Path(folder, name + i + suffix)))
        .toArray(FileStatus[]::new);
  }

  @Override
  public BlockLocation[] getFileBlockLocations(Path path, long start, long length) {
    long end = Math.min(getFileStatus(path).getLen(), start + length);
    return LongStream.iterate(start / BLOCK * BLOCK, at -> at < end, at -> at + BLOCK)
        .peek(at -> BLOCKS_TOLD.incrementAndGet())
        .mapToObj(
            at -> new BlockLocation(null, new String[] {"host" + at / BLOCK % 100}, at, BLOCK))
        .toArray(BlockLocation[]::new);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) {
    return new FSDataInputStream(
        new FSInputStream() {
          private long position;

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

          @Override
          public int read() {
            position++;
            return 0;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) 0);
            position += length;
            return length;
          }
        });
  }
}
