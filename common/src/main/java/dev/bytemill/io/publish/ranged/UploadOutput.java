package dev.bytemill.io.publish.ranged;

import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.io.publish.stage.Upload;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.store.Uploads;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * An object that tasks upload in parts of {@code alignment} bytes. It does not exist until it is
 * joined.
 *
 * @param size bytes, or -1 for a stream, whose parts grow as it goes on
 */
record UploadOutput(Upload upload, long size, long alignment) implements RangedOutput {
  private static final int MAX_PARTS = 10_000;

  /** S3 wants 5 MiB; a power of two also divides the splits. */
  private static final long MIN_PART = 8L << 20;

  /** Hadoop 3.3 holds a part's length in an int. */
  private static final long MAX_PART = 2047L << 20;

  /** Doubling this often lets a stream reach 13 TiB. */
  private static final int PARTS_PER_DOUBLING = 400;

  /** The part size for objects of up to some size. */
  static long partSize(long size) throws IOException {
    long least = (size + MAX_PARTS - 1) / MAX_PARTS;
    if (least > MAX_PART) {
      throw new IOException(
          "an object of "
              + size
              + " bytes is over the limit of 19 TiB; write it in ranges with --offset and"
              + " --length");
    }
    return Math.min(MAX_PART, Math.max(MIN_PART, Long.highestOneBit(2 * Math.max(1, least) - 1)));
  }

  /** The size of the part with a number, unless it is the last. */
  long partLength(int number) throws IOException {
    if (number > MAX_PARTS) {
      throw new IOException(
          "a stream of unknown length is over the limit of 13 TiB; write it to a file first");
    }
    return size >= 0
        ? alignment
        : Math.min(MAX_PART, MIN_PART << ((number - 1) / PARTS_PER_DOUBLING));
  }

  @Override
  public Range open(long position, Stores stores) throws IOException {
    return new Spool(position, Upload.uploads(stores.of(upload.object()), upload.object()));
  }

  @Override
  public Location join(List<String> parts, long bytes, Stores stores) throws IOException {
    return complete(parts, true, stores);
  }

  Location complete(List<String> parts, boolean replace, Stores stores) throws IOException {
    try {
      Upload.uploads(stores.of(upload.object()), upload.object())
          .complete(upload.object(), upload.handle(), parts, replace);
    } catch (FileNotFoundException e) {
      throw new Lost(e);
    }
    return upload.object();
  }

  @Override
  public boolean remote() {
    return true;
  }

  @Override
  public String toString() {
    return upload.handle() + " in parts of " + alignment;
  }

  /**
   * Gathers each part in a nameless local file, since its length must be known and it may be large.
   */
  private final class Spool implements Range {
    private final Uploads uploads;
    private final FileChannel file =
        FileChannel.open(
            Files.createTempFile("bytemill", ".part"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    private final List<String> parts = new ArrayList<>();
    private long position;
    private int number;
    private boolean lost;

    Spool(long position, Uploads uploads) throws IOException {
      this.position = position;
      this.number = (int) (position / alignment) + 1;
      this.uploads = uploads;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int done = 0; done < length && !lost; ) {
        if (file.position() == partLength(number)) {
          send(false);
        } else {
          int n =
              file.write(
                  ByteBuffer.wrap(
                      bytes,
                      offset + done,
                      (int) Math.min(length - done, partLength(number) - file.position())));
          done += n;
          position += n;
        }
      }
    }

    private void send(boolean last) throws IOException {
      try {
        parts.add(
            uploads.put(
                upload.object(),
                upload.handle(),
                number++,
                last,
                new Rewindable(file),
                file.position()));
      } catch (FileNotFoundException e) {
        lost = true;
      }
      file.truncate(0);
    }

    @Override
    public boolean lost() {
      return lost;
    }

    @Override
    public List<String> finish() throws IOException {
      if (file.position() > 0) {
        send(size < 0 || position == size);
      }
      return lost ? List.of(LOST_PART) : parts;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /** The S3 client rewinds a part to send it again, and must not close the file. */
  private static final class Rewindable extends BulkInputStream {
    private final FileChannel file;
    private long position;
    private long mark;

    Rewindable(FileChannel file) {
      this.file = file;
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
      int n = file.read(ByteBuffer.wrap(buffer, offset, length), position);
      position += Math.max(0, n);
      return n;
    }

    @Override
    public boolean markSupported() {
      return true;
    }

    @Override
    public synchronized void mark(int limit) {
      mark = position;
    }

    @Override
    public synchronized void reset() {
      position = mark;
    }
  }
}
