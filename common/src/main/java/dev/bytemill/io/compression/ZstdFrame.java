package dev.bytemill.io.compression;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.bytemill.io.input.BulkInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The compressed bytes of exactly one zstd frame, found from its block headers (RFC 8878). zstd-jni
 * reads ahead, and can take a cut frame for the end of the data; this stream lets it do neither.
 */
final class ZstdFrame extends BulkInputStream {
  private static final int MAGIC_BYTES = 4;
  private static final int BLOCK_HEADER = 3;
  private static final int RUN_LENGTH_BLOCK = 1;

  private final PackedInput packed;
  private final int checksumBytes;
  private long left;
  private boolean lastBlock;

  private ZstdFrame(PackedInput packed, int descriptor) {
    boolean singleSegment = (descriptor & 0x20) != 0;
    int sizeBytes = descriptor >> 6 == 0 ? (singleSegment ? 1 : 0) : 1 << (descriptor >> 6);
    int dictionaryBytes = (1 << (descriptor & 3)) >> 1;
    this.packed = packed;
    this.checksumBytes = descriptor & 4;
    this.left = MAGIC_BYTES + 1L + (singleSegment ? 0 : 1) + dictionaryBytes + sizeBytes;
  }

  /** The unpacked bytes of the next frame. */
  static InputStream open(PackedInput packed) throws IOException {
    byte[] head = whole(packed, MAGIC_BYTES + 1);
    if (head[0] >> 4 == 5) {
      packed.number(MAGIC_BYTES);
      packed.skipNBytes(packed.number(Integer.BYTES));
      return InputStream.nullInputStream();
    }
    return new ZstdInputStreamNoFinalizer(new ZstdFrame(packed, head[MAGIC_BYTES] & 0xFF));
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
      left =
          (long) BLOCK_HEADER
              + ((header >> 1 & 3) == RUN_LENGTH_BLOCK ? 1 : header >> 3)
              + (lastBlock ? checksumBytes : 0);
    }
    int n = packed.read(buffer, offset, (int) Math.min(length, left));
    if (n < 0) {
      throw new EOFException();
    }
    left -= n;
    return n;
  }
}
