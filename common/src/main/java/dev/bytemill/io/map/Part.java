package dev.bytemill.io.map;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.simd.Simd;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One file of a container. Whatever lies outside it is damage. {@code what} is always a name for a
 * message.
 */
public final class Part {
  private static final int PAGES = 4;
  private static final int READ_AHEAD = 16 * 1024;

  private record Page(long start, byte[] bytes) {}

  private final Input file;
  private final Parts parts;
  private final int pageSize;
  private final Deque<Page> pages = new ArrayDeque<>();
  private byte[] window = new byte[0];
  private long windowStart;
  private int windowLength;
  private @Nullable Boolean lastLane;

  Part(Input file, Parts parts) {
    this.file = file;
    this.parts = parts;
    this.pageSize = file.content().remote() ? 16 * 1024 : 4096;
  }

  public Input file() {
    return file;
  }

  /** For a stream, an upper bound. */
  public long size() {
    return file.end();
  }

  /** The size, for which a stream is read to its end. */
  public long measure() {
    return source(true) instanceof RewindingSource stream && !file.sized()
        ? stream.measure()
        : size();
  }

  private ByteSource source(boolean tables) {
    lastLane = tables;
    return parts.source(file, tables);
  }

  /** Some bytes of a header or a table; fewer where the file ends. */
  public byte[] upTo(long offset, int length) {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(length, size() - offset))];
    int done = 0;
    if (bytes.length > pageSize) {
      done = source(true).fill(offset, bytes, 0, bytes.length);
    }
    while (done < bytes.length) {
      int from = (int) ((offset + done) % pageSize);
      byte[] page = page(offset + done - from);
      int n = Math.min(bytes.length - done, page.length - from);
      if (n <= 0) {
        return Arrays.copyOf(bytes, done);
      }
      System.arraycopy(page, from, bytes, done, n);
      done += n;
    }
    return bytes;
  }

  private byte[] page(long start) {
    for (Page page : pages) {
      if (page.start == start) {
        return page.bytes;
      }
    }
    byte[] bytes = new byte[pageSize];
    int n = source(true).fill(start, bytes, 0, pageSize);
    if (pages.size() == PAGES) {
      pages.removeLast();
    }
    pages.addFirst(new Page(start, n < pageSize ? Arrays.copyOf(bytes, n) : bytes));
    return pages.getFirst().bytes;
  }

  /** A header or a table with big-endian numbers. The caller bounds its length. */
  public ByteBuffer big(long offset, int length, String what) {
    require(offset, length, what);
    byte[] bytes = upTo(offset, length);
    if (bytes.length < length) {
      throw pastEnd(offset, what);
    }
    return ByteBuffer.wrap(bytes);
  }

  /** The same with little-endian numbers. */
  public ByteBuffer little(long offset, int length, String what) {
    return big(offset, length, what).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * The stored bytes of a block, little-endian and valid until the next call. Blocks that follow or
   * overlap each other are read from the file once.
   */
  public ByteBuffer block(long offset, int length, String what) {
    require(offset, length, what);
    long skip = offset - windowStart;
    if (skip < 0 || skip + length > windowLength) {
      int keep = skip < 0 ? 0 : (int) Math.max(0, windowLength - skip);
      int wanted = (int) Math.min(Math.max(length, READ_AHEAD), size() - offset);
      byte[] old = window;
      window = old.length < wanted ? new byte[wanted] : old;
      System.arraycopy(old, windowLength - keep, window, 0, keep);
      windowStart = offset;
      windowLength = keep;
      windowLength += source(false).fill(offset + keep, window, keep, wanted - keep);
      if (windowLength < length) {
        throw pastEnd(offset, what);
      }
    }
    return ByteBuffer.wrap(window, (int) (offset - windowStart), length)
        .slice()
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** As {@link ByteSource#read}, for data that must be there. */
  public int read(long offset, byte[] buffer, int from, int length) {
    int n = source(false).read(offset, buffer, from, length);
    if (n < 0) {
      throw pastEnd(offset, "the data");
    }
    return n;
  }

  /** A range of data as a stream. */
  public InputStream stream(long offset, long length) {
    require(offset, length, "the data");
    return new BulkInputStream() {
      private long done;

      @Override
      protected int readSome(byte[] buffer, int from, int most) {
        if (done == length) {
          return -1;
        }
        int n = Part.this.read(offset + done, buffer, from, (int) Math.min(most, length - done));
        done += n;
        return n;
      }
    };
  }

  long afterZeros(long offset) {
    return source(false).afterZeros(offset);
  }

  void verify() {
    if (lastLane != null) {
      source(lastLane).verify();
    }
  }

  /** Fails unless a range lies in the file. */
  public void require(long offset, long length, String what) {
    if (offset < 0 || length < 0 || length > size() - offset) {
      throw pastEnd(offset, what);
    }
  }

  private Failure pastEnd(long offset, String what) {
    return damaged(what, offset, "reaches past the end of the file");
  }

  /** Fails unless something that a format demands is so. */
  public void check(boolean sound, String what, long offset, String problem) {
    if (!sound) {
      throw damaged(what, offset, problem);
    }
  }

  public Failure damaged(String what, long offset, String problem) {
    return Failure.unreadable(
        "%s: %s at offset %s %s; it is cut short or damaged, so get a whole copy"
            .formatted(file.name(), what, Long.toUnsignedString(offset), problem));
  }

  /** For a sound file that needs more than Bytemill knows or allows. */
  public Failure unsupported(String what, long offset, String advice) {
    return Failure.unreadable(
        "%s: it has %s at offset %s, which is not supported; %s"
            .formatted(file.name(), what, offset, advice));
  }

  /** Whether a buffer has the bytes of a Latin-1 text at an index. */
  public static boolean has(byte[] bytes, int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at + i >= bytes.length || bytes[at + i] != (byte) text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** All bytes of a buffer from {@link #big} or {@link #little}, which wraps a whole array. */
  @SuppressWarnings("ByteBufferBackingArray")
  public static byte[] array(ByteBuffer whole) {
    return whole.array();
  }

  public static long u32(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }

  /** A field of bytes up to its first NUL, in the form of {@link FileNames}. */
  public static String text(byte[] bytes, int at, int most) {
    int end = at;
    while (end < at + most && bytes[end] != 0) {
      end++;
    }
    return FileNames.decode(Arrays.copyOfRange(bytes, at, end));
  }

  public static boolean isZero(byte[] bytes, int from, int to) {
    return Simd.LOOPS.skipZeros(bytes, from, to) == to;
  }
}
