package dev.bytemill.io.compression;

import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Part;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SeekableInputStream;
import org.tukaani.xz.SeekableXZInputStream;

/** The blocks of an xz file, which its index lists. */
final class XzBlocks {
  private XzBlocks() {}

  /** Says whether the index could be read. */
  static boolean find(Part file, CompressedBlocks.Index index) {
    try (SeekableXZInputStream xz = open(file)) {
      for (int block = 0; block < xz.getBlockCount(); block++) {
        index.add(xz.getBlockCompPos(block), Math.min(xz.getBlockSize(block), Mapped.MAX_SIZE + 1));
      }
      return true;
    } catch (IOException e) {
      return false; // The file is then read as a stream, which says what is wrong with it.
    }
  }

  /** The content from the start of one block to that of another. */
  static InputStream open(Part file, long start, long end) throws IOException {
    SeekableXZInputStream xz = open(file);
    xz.seek(start);
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] buffer, int offset, int length) throws IOException {
        long left = end - xz.position();
        try {
          return left == 0 ? -1 : xz.read(buffer, offset, (int) Math.min(length, left));
        } catch (IOException e) {
          throw new IOException("its xz data " + UnpackingStream.problem(e), e);
        }
      }

      @Override
      public void close() throws IOException {
        xz.close();
      }
    };
  }

  private static SeekableXZInputStream open(Part file) throws IOException {
    return new SeekableXZInputStream(
        new Stored(file), UnpackingStream.XZ_MEMORY_KIB, BasicArrayCache.getInstance());
  }

  private static final class Stored extends SeekableInputStream {
    private final Part file;
    private long position;

    Stored(Part file) {
      this.file = file;
    }

    @Override
    public int read() {
      return position >= length() ? -1 : file.block(position++, 1, "the xz data").get(0) & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      if (position >= length()) {
        return -1;
      }
      int n = (int) Math.min(Math.min(length, 1 << 16), length() - position);
      file.block(position, n, "the xz data").get(0, buffer, offset, n);
      position += n;
      return n;
    }

    @Override
    public long length() {
      return file.size();
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public void seek(long offset) throws IOException {
      if (offset < 0) {
        throw new EOFException();
      }
      position = offset;
    }
  }
}
