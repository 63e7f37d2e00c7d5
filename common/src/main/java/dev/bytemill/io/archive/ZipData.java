package dev.bytemill.io.archive;

import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Parts;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;

/**
 * The bytes of one zip member. It has one CRC, so one task reads it even if it is not compressed.
 */
record ZipData(Input archive, long offset, long stored, long size, int method, long crc)
    implements ExtentMap {
  /** None, Deflate, Deflate64, bzip2, zstd and xz. */
  static final Set<Integer> METHODS = Set.of(0, 8, 9, 12, 93, 95);

  @Override
  public List<Input> files() {
    return List.of(archive);
  }

  @Override
  public boolean isStream() {
    return true;
  }

  @Override
  public Extent at(long position, Parts parts) {
    return new Extent.Streamed(
        0, size, archive, offset, file -> checked(decoder(file.stream(offset, stored))));
  }

  private InputStream decoder(InputStream in) {
    return switch (method) {
      case 0 -> in;
      case 8 ->
          new InflaterInputStream(
              in, new Inflater(true), (int) Math.max(1, Math.min(stored, 16 * 1024))) {
            @Override
            public void close() {
              inf.end();
            }
          };
      case 9 -> Deflate64.open(in);
      default -> Unpacked.members(in);
    };
  }

  /** A class of its own, so that the library is loaded only for such members. */
  private static final class Deflate64 {
    private Deflate64() {}

    static InputStream open(InputStream in) {
      return new Deflate64CompressorInputStream(new BufferedInputStream(in));
    }
  }

  private InputStream checked(InputStream in) {
    CRC32 found = new CRC32();
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] buffer, int from, int length) throws IOException {
        int n = in.read(buffer, from, length);
        if (n < 0 && found.getValue() != crc) {
          throw new IOException("a member's CRC does not match");
        }
        found.update(buffer, from, Math.max(0, n));
        return n;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
