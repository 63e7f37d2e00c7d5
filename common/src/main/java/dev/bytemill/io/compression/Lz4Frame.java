package dev.bytemill.io.compression;

import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.simd.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/** One lz4 frame. This class itself reads the legacy frames of {@code lz4 -l}. */
final class Lz4Frame extends BulkInputStream {
  private static final int LEGACY_BLOCK = 8 << 20;

  /** A larger number in the place of a block's size is the magic of the next frame. */
  private static final int LEGACY_BOUND = LEGACY_BLOCK + LEGACY_BLOCK / 255 + 16;

  private static final int INDEPENDENT_BLOCKS = 0x20;
  private static final int DICTIONARY = 0x01;

  private final PackedInput packed;
  private final byte[] block = new byte[LEGACY_BLOCK];
  private int at;
  private int size;
  private int total;

  private Lz4Frame(PackedInput packed) {
    this.packed = packed;
  }

  static InputStream open(PackedInput packed) throws IOException {
    byte[] head = Arrays.copyOf(packed.peek(5), 5);
    if (head[0] == 2) {
      packed.number(Integer.BYTES);
      return new Lz4Frame(packed);
    } else if ((head[4] & DICTIONARY) != 0) {
      throw Undecodable.feature("a dictionary");
    }
    // lz4-java is ten times as fast, but cannot read blocks that refer to earlier ones.
    return (head[4] & INDEPENDENT_BLOCKS) != 0
        ? new LZ4FrameInputStream(packed, true)
        : new FramedLZ4CompressorInputStream(packed);
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) throws IOException {
    while (at == size) {
      byte[] next = packed.peek(Integer.BYTES + 1);
      int packedSize = Words.getInt(Arrays.copyOf(next, Integer.BYTES), 0);
      if (next.length == Integer.BYTES && packedSize == total) {
        packed.number(Integer.BYTES); // The build of a Linux kernel appends the unpacked size.
        return -1;
      } else if (packedSize <= 0 || packedSize > LEGACY_BOUND) {
        return -1;
      }
      byte[] bytes = packed.readNBytes((int) packed.number(Integer.BYTES));
      if (bytes.length < packedSize) {
        throw new EOFException();
      }
      size = LZ4Factory.fastestInstance().safeDecompressor().decompress(bytes, block);
      total += size;
      at = 0;
    }
    int n = Math.min(length, size - at);
    System.arraycopy(block, at, buffer, offset, n);
    at += n;
    return n;
  }
}
