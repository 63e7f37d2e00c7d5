package dev.bytemill.unpack;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.bytemill.failure.Failure;
import dev.bytemill.source.BulkInputStream;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** Unpacks every member of a compressed stream, or passes on one that is not compressed. */
final class UnpackingStream extends BulkInputStream {
  /** Three times what {@code xz -9} needs; a damaged header must not ask for gigabytes. */
  private static final int XZ_MEMORY_KIB = 200 * 1024;

  private final BufferedInputStream packed;
  private @Nullable Compression kind;
  private @Nullable InputStream member;

  UnpackingStream(InputStream packed) {
    this.packed = new BufferedInputStream(packed, 64 * 1024);
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) throws IOException {
    try {
      if (member == null) {
        packed.mark(Compression.MAGIC_BYTES);
        kind = Compression.of(packed.readNBytes(Compression.MAGIC_BYTES));
        packed.reset();
        member = open();
      }
      int n = member.read(buffer, offset, length);
      while (n == 0 || (n < 0 && kind == Compression.GZIP && skipPadding())) {
        if (n < 0) {
          member.close();
          member = open();
        }
        n = member.read(buffer, offset, length);
      }
      return n;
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

  private InputStream open() throws IOException {
    if (kind == null) {
      return packed;
    }
    return switch (kind) {
      case GZIP ->
          new GzipCompressorInputStream(
              new FilterInputStream(packed) {
                @Override
                public void close() {} // The next member follows.
              });
      case BZIP2 -> new BZip2CompressorInputStream(packed, true);
      case XZ -> new XZInputStream(packed, XZ_MEMORY_KIB);
      case ZSTD -> new ZstdInputStreamNoFinalizer(packed);
      case LZ4 -> new FramedLZ4CompressorInputStream(packed, true);
    };
  }

  /** Tapes pad a gzip file with zeros. Says whether anything else follows. */
  private boolean skipPadding() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0);
    if (next > 0) {
      packed.reset();
    }
    return next > 0;
  }

  @Override
  public void close() throws IOException {
    if (member != null) {
      member.close();
    }
  }
}
