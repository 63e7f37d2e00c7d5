package dev.bytemill.io.compression;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Parts;
import dev.bytemill.io.store.Stores;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the blocks of a compressed file that states their sizes. Whatever does not fit leaves the
 * file to be read as one stream, which reports any damage.
 */
final class BlockFinder {
  private static final int BGZIP_HEADER = 18;
  private static final int BGZIP_END = 28;
  private static final int ZSTD_MAGIC = 0xFD2FB528;
  private static final int SEEK_TABLE_MAGIC = 0x8F92EAB1;

  /**
   * A first frame of this size is most likely the only one, and its blocks are not worth a walk.
   */
  private static final long LARGE_FRAME = 256L << 20;

  private final Part file;
  private final CompressedBlocks.Index index = new CompressedBlocks.Index();

  private BlockFinder(Part file) {
    this.file = file;
  }

  /** The content of a whole file, such that it can be cut; null if it cannot. */
  static @Nullable Input content(Input whole, Compression kind, Stores stores) {
    try (Parts parts = new Parts(stores)) {
      BlockFinder finder = new BlockFinder(parts.of(whole));
      boolean found =
          switch (kind) {
            case GZIP -> finder.bgzip();
            case ZSTD, SKIPPABLE -> finder.seekTable() || finder.frames();
            case XZ -> XzBlocks.find(finder.file, finder.index);
            default -> false;
          };
      return found ? finder.index.content(whole, kind == Compression.XZ) : null;
    }
  }

  /** Some bytes, with zeros in place of those past the end. */
  private ByteBuffer peek(long offset, int length) {
    return ByteBuffer.wrap(Arrays.copyOf(file.upTo(offset, length), length))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The SAM specification's BGZF: each gzip member has its stored size in an extra field. */
  private boolean bgzip() {
    long size = 0;
    for (long at = 0; at < file.size(); ) {
      ByteBuffer head = peek(at, BGZIP_HEADER);
      int length = head.getChar(16) + 1;
      if (!Part.has(Part.array(head), 0, "\037\213\010\004")
          || !Part.has(Part.array(head), 12, "BC\2\0")
          || length < BGZIP_HEADER
          || length > file.size() - at) {
        return false;
      }
      size = Part.u32(peek(at + length - 4, 4), 0);
      if (size > 1 << 16 || (size == 0 && length > BGZIP_END)) {
        return false;
      }
      index.add(at, size);
      at += length;
    }
    file.check(size == 0, "bgzip's end mark", file.size(), "is missing");
    return true;
  }

  /** Zstandard's seekable format: a last, skippable frame lists both sizes of every other. */
  private boolean seekTable() {
    ByteBuffer footer = peek(Math.max(0, file.size() - 9), 9);
    int width = footer.get(4) < 0 ? 12 : 8;
    long table = file.size() - 9 - Part.u32(footer, 0) * width;
    if (footer.getInt(5) != SEEK_TABLE_MAGIC || table < 8) {
      return false;
    }
    long stored = 0;
    for (long at = table; at < file.size() - 9; at += width) {
      stored += Part.u32(peek(at, 4), 0);
    }
    if (stored != table - 8) {
      return false;
    }
    for (long at = table, offset = 0; at < file.size() - 9; at += width) {
      ByteBuffer entry = peek(at, 8);
      index.add(offset, Part.u32(entry, 4));
      offset += Part.u32(entry, 0);
    }
    return true;
  }

  private boolean frames() {
    long at = 0;
    while (at < file.size()) {
      ByteBuffer head = peek(at, 24);
      if ((head.getInt(0) & ~0xF) == 0x184D2A50) {
        at += 8 + Part.u32(head, 4);
        continue;
      }
      int descriptor = head.get(4) & 0xFF;
      int sizeBytes = ZstdFrame.sizeBytes(descriptor);
      int length = ZstdFrame.headerBytes(descriptor);
      long size =
          (head.getLong(length - sizeBytes) & (-1L >>> (Long.SIZE - Byte.SIZE * sizeBytes)))
              + (sizeBytes == 2 ? 256 : 0);
      if (head.getInt(0) != ZSTD_MAGIC
          || sizeBytes == 0
          || size < 0
          || size > (at == 0 ? LARGE_FRAME : Mapped.MAX_SIZE)) {
        return false;
      }
      index.add(at, size);
      at += length;
      for (boolean last = false; !last && at < file.size(); ) {
        int header = peek(at, 4).getInt(0) & 0xFFFFFF;
        last = (header & 1) != 0;
        at += ZstdFrame.blockBytes(header) + (last ? descriptor & 4 : 0);
      }
    }
    return at == file.size();
  }
}
