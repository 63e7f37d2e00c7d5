package dev.bytemill.io.compression;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.UnsupportedOptionsException;

/**
 * Unpacks a compressed stream one member at a time, or passes on a stream that is not compressed.
 * The data may end only between members, and only zeros may follow the last.
 */
final class UnpackingStream extends BulkInputStream {
  /** The dictionary of xz lies in the heap, and must leave room for the job. */
  static final int XZ_MEMORY_KIB =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 1024 * 2 / 3);

  private final PackedInput packed;
  private @Nullable Compression kind;
  private @Nullable InputStream member;

  UnpackingStream(InputStream packed) {
    this.packed = new PackedInput(packed, 64 * 1024);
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
      throw new IOException("its " + kind + " data " + problem(e), e);
    }
  }

  /** Tells damage, an unsupported feature and too little memory apart. */
  static String problem(Exception e) {
    Exception known = e;
    if (e instanceof MemoryLimitException limit) {
      long bytes = 1024L * limit.getMemoryNeeded();
      known = Undecodable.memory(bytes, "give the JVM -Xmx" + (2 * bytes / (1 << 30) + 1) + "g");
    } else if (e instanceof UnsupportedOptionsException) {
      known = Undecodable.feature("an option (" + e.getMessage() + ")");
    } else if (Failure.reason(e).contains("not enough memory")) {
      return "needs more memory than the system gives, up to 2 GiB beside the heap; raise the"
          + " limit";
    }
    return known instanceof Undecodable
        ? Failure.reason(known)
        : "is cut short or damaged (" + Failure.reason(e) + "); get a whole copy";
  }

  private boolean nextMember() throws IOException {
    if (kind != null && !packed.skipZeros()) {
      return false;
    }
    Compression next = Compression.of(packed);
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
      case LZ4 -> Lz4Frame.open(packed);
      case LZMA -> new LZMAInputStream(packed, XZ_MEMORY_KIB);
      case ZLIB -> new ZlibMember(packed, false);
      case ZIP -> new ZipMember(packed);
      case SKIPPABLE -> {
        packed.number(Integer.BYTES);
        packed.skipNBytes(packed.number(Integer.BYTES));
        yield InputStream.nullInputStream();
      }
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
