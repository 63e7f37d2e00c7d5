package dev.bytemill.io.compression;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.simd.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * The compressed bytes of exactly one zstd frame, found from its block headers (RFC 8878). zstd-jni
 * reads ahead, and can take a cut frame for the end of the data; this stream lets it do neither.
 */
public final class ZstdFrame extends BulkInputStream {
  private static final int MAGIC_BYTES = 4;
  private static final int BLOCK_HEADER = 3;
  private static final int RUN_LENGTH_BLOCK = 1;

  private static final int MAX_WINDOW_LOG = 31;

  /** The most that zstd uses without {@code --long=N}. */
  private static final long USUAL_WINDOW = 128L << 20;

  private final PackedInput packed;
  private final int checksumBytes;
  private long left;
  private boolean lastBlock;

  private ZstdFrame(PackedInput packed, int descriptor) {

    this.packed = packed;
    this.checksumBytes = descriptor & 4;
    this.left = headerBytes(descriptor);
  }

  /** The length of the header's last field, which states the size of the frame's content. */
  public static int sizeBytes(int descriptor) {
    return descriptor >> 6 == 0 ? descriptor >> 5 & 1 : 1 << (descriptor >> 6);
  }

  /** The length of the header of a frame, by its descriptor byte. */
  public static int headerBytes(int descriptor) {
    int windowBytes = (descriptor & 0x20) != 0 ? 0 : 1;
    int dictionaryBytes = (1 << (descriptor & 3)) >> 1;
    return MAGIC_BYTES + 1 + windowBytes + dictionaryBytes + sizeBytes(descriptor);
  }

  /** The stored length of the block with a header, and of that header. */
  public static long blockBytes(int header) {
    return (long) BLOCK_HEADER + ((header >> 1 & 3) == RUN_LENGTH_BLOCK ? 1 : header >> 3);
  }

  /** The unpacked bytes of the next frame. */
  static InputStream open(PackedInput packed) throws IOException {
    byte[] head = whole(packed, MAGIC_BYTES + 1);
    int descriptor = head[MAGIC_BYTES] & 0xFF;
    if ((descriptor & 3) != 0) {
      throw Undecodable.feature("a dictionary");
    }
    ZstdFrame frame = new ZstdFrame(packed, descriptor);
    long window = window(whole(packed, (int) frame.left), descriptor);
    if (window > 1L << MAX_WINDOW_LOG) {
      throw Undecodable.feature("a window of over 2 GiB");
    } else if (window > USUAL_WINDOW && window > availableMemory()) {
      throw Undecodable.memory(window, "run it where that much is free beside the heap");
    }
    return new ZstdInputStreamNoFinalizer(frame).setLongMax(MAX_WINDOW_LOG);
  }

  /** A frame of a single segment needs as much as it holds. */
  private static long window(byte[] header, int descriptor) {
    int first = header[MAGIC_BYTES + 1] & 0xFF;
    return (descriptor & 0x20) != 0
        ? Words.getLong(Arrays.copyOf(header, header.length + Long.BYTES), MAGIC_BYTES + 1)
        : (8L + (first & 7)) << (7 + (first >> 3));
  }

  /** The window lies outside the heap. In a container, the JVM reports the container's memory. */
  private static long availableMemory() {
    return ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
            .getTotalMemorySize()
        - Runtime.getRuntime().totalMemory();
  }

  private static byte[] whole(PackedInput packed, int length) throws IOException {
    byte[] bytes = packed.peek(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return bytes;
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) throws IOException {
    if (left == 0) {
      if (lastBlock) {
        return -1;
      }
      byte[] bytes = whole(packed, BLOCK_HEADER);
      int header = (bytes[0] & 0xFF) | (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF) << 16;
      lastBlock = (header & 1) != 0;
      left = blockBytes(header) + (lastBlock ? checksumBytes : 0);
    }
    int n = packed.read(buffer, offset, (int) Math.min(length, left));
    if (n < 0) {
      throw new EOFException();
    }
    left -= n;
    return n;
  }
}
