package dev.bytemill.hadoop;

import dev.bytemill.source.BulkInputStream;
import dev.bytemill.store.Location;
import dev.bytemill.store.Slot;
import dev.bytemill.store.Stores;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * An object that tasks upload in parts of {@code grain} bytes. It does not exist until it is
 * joined, and a part that is sent twice has the same bytes.
 */
record UploadSlot(Location marker, Upload upload, long size, long grain) implements Slot {
  private static final int MAX_PARTS = 10_000;

  /** S3 wants 5 MiB; a power of two also divides the splits. */
  private static final long MIN_PART = 8L << 20;

  /** Hadoop 3.3 holds a part's length in an int. */
  private static final long MAX_PART = 2047L << 20;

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

  static Slot prepare(Request request, HadoopStore store) throws IOException {
    Upload upload =
        request.resumed()
            ? Upload.load(request.marker(), store)
            : Upload.start(Objects.requireNonNullElse(request.target(), request.whole()), store);
    if (!request.resumed()) {
      try {
        upload.save(request.marker(), store);
      } catch (IOException e) {
        upload.abort(store);
        throw e;
      }
    }
    return new UploadSlot(request.marker(), upload, request.size(), request.grain());
  }

  @Override
  public Range open(long position, Stores stores) throws IOException {
    return new Spool(position, (HadoopStore) stores.of(marker));
  }

  @Override
  public Location join(List<String> parts, Stores stores) throws IOException {
    HadoopStore store = (HadoopStore) stores.of(marker);
    upload.complete(parts, store);
    store.delete(marker);
    return upload.object();
  }

  @Override
  public String toString() {
    return upload.handle() + " in parts of " + grain;
  }

  /**
   * Gathers each part in a nameless local file, since its length must be known and it may be large.
   */
  private final class Spool implements Range {
    private final HadoopStore store;
    private final FileChannel file =
        FileChannel.open(
            Files.createTempFile("bytemill", ".part"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    private final List<String> parts = new ArrayList<>();
    private long position;

    Spool(long position, HadoopStore store) throws IOException {
      this.position = position;
      this.store = store;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int done = 0; done < length; ) {
        int n =
            file.write(
                ByteBuffer.wrap(
                    bytes, offset + done, (int) Math.min(length - done, grain - position % grain)));
        done += n;
        position += n;
        if (position % grain == 0 || position == size) {
          long partLength = file.position();
          parts.add(
              upload.put(
                  (int) ((position - 1) / grain) + 1,
                  position == size,
                  new Rewindable(file),
                  partLength,
                  store));
          file.truncate(0);
        }
      }
    }

    @Override
    public List<String> finish() {
      return parts;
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
