package dev.bytemill.io.compression;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.SingleXZInputStream;

/**
 * Unpacks a compressed stream one member at a time, or passes on a stream that is not compressed.
 * The data may end only between members, and only zeros may follow the last.
 */
final class UnpackingStream extends BulkInputStream {
  /** Three times what {@code xz -9} needs; a damaged header must not ask for gigabytes. */
  private static final int XZ_MEMORY_KIB = 200 * 1024;

  private final PackedInput packed;
  private @Nullable Compression kind;
  private @Nullable InputStream member;

  UnpackingStream(InputStream packed) {
    this.packed = new PackedInput(packed);
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) throws IOException {
    try {
      while (member != null || nextMember()) {
        int n = requireNonNull(member).read(buffer, offset, length);
        if (n > 0 || kind == null) {
          return n;
        }
        if (n < 0) {
          close();
        }
      }
      return -1;
    } catch (Failure e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          "its "
              + kind
              + " data is cut short or damaged ("
              + Failure.reason(e)
              + "); get a whole copy",
          e);
    }
  }

  private boolean nextMember() throws IOException {
    if (kind != null && !packed.skipZeros()) {
      return false;
    }
    Compression next = Compression.of(packed.peek(Compression.MAGIC_BYTES));
    if (next == null && kind != null) {
      throw new IOException("other data follows at offset " + packed.position() + " of the file");
    }
    kind = next;
    member = next == null ? packed : open(next);
    return true;
  }

  /** A decoder that reads exactly one member. */
  private InputStream open(Compression format) throws IOException {
    return switch (format) {
      case GZIP -> new GzipCompressorInputStream(packed);
      case BZIP2 -> new BZip2CompressorInputStream(packed);
      case XZ -> new SingleXZInputStream(packed, XZ_MEMORY_KIB);
      case ZSTD -> ZstdFrame.open(packed);
      case LZ4 -> new FramedLZ4CompressorInputStream(packed);
    };
  }

  @Override
  public void close() throws IOException {
    InputStream open = member;
    member = null;
    if (open != null) {
      open.close();
    }
  }
}
