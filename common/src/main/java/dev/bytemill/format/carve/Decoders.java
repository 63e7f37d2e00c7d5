package dev.bytemill.format.carve;

import dev.bytemill.failure.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.tukaani.xz.MemoryLimitException;

/** Runs a candidate's compressed data through a decoder, for its checks and its end. */
final class Decoders {
  private static final int BUFFER = 8192;

  /** Random bytes do not inflate for so long. */
  private static final int CONVINCING = 256;

  private Decoders() {}

  /** A deflate stream: where it ends, and the size and the CRC-32 of what it holds. */
  record Inflated(long end, long size, long crc) {}

  static Inflated inflate(Walk walk, long from) {
    Inflater inflater = new Inflater(true);
    byte[] in = new byte[BUFFER];
    byte[] out = new byte[2 * BUFFER];
    CRC32 crc = new CRC32();
    try {
      // A false candidate fails within its first bytes, so reading starts small.
      for (long at = from; !inflater.finished(); ) {
        int n = inflater.inflate(out);
        crc.update(out, 0, n);
        walk.decoded(n);
        if (inflater.getBytesRead() >= CONVINCING) {
          walk.sure();
        }
        if (n == 0 && !inflater.finished()) {
          walk.require(inflater.needsInput());
          int length = walk.fill(at, in, 0, (int) Math.min(BUFFER, at - from + CONVINCING));
          inflater.setInput(in, 0, length);
          at += length;
        }
      }
      return new Inflated(
          from + inflater.getBytesRead(), inflater.getBytesWritten(), crc.getValue());
    } catch (DataFormatException e) {
      throw new Walk.Stop(Walk.Verdict.INVALID);
    } finally {
      inflater.end();
    }
  }

  /** Opens a decoder that takes no byte past its own end. */
  interface Opener {
    InputStream open(InputStream stored) throws IOException;
  }

  /**
   * Decodes from the candidate's start, up to an offset at most, and says where the decoder
   * stopped.
   */
  static long decode(Walk walk, long end, Opener opener) {
    Stored stored = new Stored(walk, end);
    byte[] out = new byte[4 * BUFFER];
    try (InputStream in = opener.open(stored)) {
      for (int n = 0; n >= 0; n = in.read(out)) {
        walk.decoded(n);
      }
      return stored.at;
    } catch (Walk.Stop | Failure e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new Walk.Stop(
          e instanceof MemoryLimitException ? Walk.Verdict.LIMIT : Walk.Verdict.INVALID);
    }
  }

  private static final class Stored extends InputStream {
    private final Walk walk;
    private final long end;
    private long at;

    Stored(Walk walk, long end) {
      this.walk = walk;
      this.end = end;
    }

    @Override
    public int read() {
      return at < end ? walk.u8(at++) : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      if (length == 0 || at == end) {
        return length == 0 ? 0 : -1;
      }
      int n = walk.fill(at, buffer, offset, (int) Math.min(length, end - at));
      at += n;
      return n;
    }
  }
}
