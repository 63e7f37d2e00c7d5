package dev.bytemill.io.publish.stage;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;

/**
 * A file that one attempt of one task writes under a name of its own. The driver commits only the
 * parts of successful attempts, so a task that runs twice doubles nothing.
 */
public final class PartFile implements AutoCloseable {
  private static final String WITH_CRC = " bytes with CRC32C ";

  private static final long PROCESS = ProcessHandle.current().pid();

  private final String name;
  private final OutputStream stream;
  private final CRC32C crc = new CRC32C();
  private long size;
  private boolean finished;

  private PartFile(String name, OutputStream stream) {
    this.name = name;
    this.stream = stream;
  }

  /** Starts a part in a folder that the driver made. */
  public static PartFile create(Location folder, Stores stores) throws IOException {
    String name = uniqueName();
    try {
      return new PartFile(name, stores.of(folder).create(folder.child(name)));
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw notShared(e);
    }
  }

  public static IOException notShared(IOException cause) {
    return new IOException(
        "a task cannot find what the driver prepared there; either it was removed, or this path is"
            + " not shared with the executors (use a shared mount, HDFS or S3)",
        cause);
  }

  /** 32 hex digits that no other attempt or run will use. */
  public static String uniqueName() {
    Random random = ThreadLocalRandom.current();
    return HexFormat.of().toHexDigits(random.nextLong() ^ PROCESS)
        + HexFormat.of().toHexDigits(random.nextLong());
  }

  public OutputStream stream() {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        stream.write(bytes, offset, length);
        crc.update(bytes, offset, length);
        size += length;
      }
    };
  }

  /** Makes the bytes durable, and returns a {@link #reference}. */
  public String finish() throws IOException {
    stream.close();
    finished = true;
    return reference(name, size, (int) crc.getValue());
  }

  /**
   * How a task's result, and so a checkpoint, refers to a part: {@code NAME:SIZE:CRC32C}. The first
   * release stored only the name.
   */
  public static String reference(String name, long size, int crc) {
    return name + ":" + size + ":" + HexFormat.of().toHexDigits(crc);
  }

  public static String name(String reference) {
    return reference.replaceFirst(":.*", "");
  }

  /** The size and the CRC of a reference, as {@link #bytes} gives them. */
  public static String content(String reference) {
    return reference.replaceFirst(".*:(.*):", "$1" + WITH_CRC);
  }

  /** Says what a file holds, in messages and in the record of a commit. */
  public static String bytes(long size, int crc) {
    return size + WITH_CRC + HexFormat.of().toHexDigits(crc);
  }

  @Override
  public void close() {
    if (!finished) {
      Store.abandon(stream);
    }
  }
}
