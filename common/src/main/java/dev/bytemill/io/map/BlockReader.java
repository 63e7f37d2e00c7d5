package dev.bytemill.io.map;

import dev.bytemill.failure.Failure;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Decodes small blocks for one thread. It knows a block of zeros by its stored bytes, once it has
 * seen one.
 */
final class BlockReader implements AutoCloseable {
  private static final String WHAT = "the block of data";

  /** Zeros shrink to less than this share of a block. */
  private static final int ZEROS_SHRINK = 64;

  private final Parts parts;
  private final Map<BlockCodec, Inflater> inflaters = new EnumMap<>(BlockCodec.class);
  private byte[] bytes = new byte[0];
  private long decodedStart = -1;
  private @Nullable ByteBuffer storedZeros;
  private long zerosLength;

  BlockReader(Parts parts) {
    this.parts = parts;
  }

  /** Whether a block is known to be zeros without decoding it. */
  boolean isZeros(Extent.Packed block) {
    return storedZeros != null
        && block.length() == storedZeros.capacity()
        && block.end() - block.start() == zerosLength
        && parts.of(block.file()).block(block.offset(), block.length(), WHAT).equals(storedZeros);
  }

  /** A buffer that starts with the bytes of a block, of which the content needs some. */
  byte[] decode(Extent.Packed block, int needed) {
    if (block.start() == decodedStart) {
      return bytes;
    }
    decodedStart = -1;
    Part file = parts.of(block.file());
    ByteBuffer stored = file.block(block.offset(), block.length(), WHAT);
    bytes = bytes.length > block.capacity() ? bytes : new byte[block.capacity() + 1];
    int n;
    try {
      n =
          switch (block.codec()) {
            case ADLER -> checked(stored, block.capacity());
            case ZLIB, DEFLATE -> inflate(stored, block.codec(), block.capacity());
            case ZSTD -> Zstd.decode(stored, bytes, block.capacity());
          };
    } catch (IOException | DataFormatException e) {
      throw file.damaged(WHAT, block.offset(), "cannot be decoded (" + Failure.reason(e) + ")");
    }
    if (n < needed) {
      throw file.damaged(WHAT, block.offset(), "holds " + n + " bytes, not " + needed);
    }
    if (block.length() < n / ZEROS_SHRINK && n == block.capacity() && Part.isZero(bytes, 0, n)) {
      storedZeros = ByteBuffer.allocate(block.length()).put(0, stored, 0, block.length());
      zerosLength = n;
    }
    decodedStart = block.start();
    return bytes;
  }

  private int checked(ByteBuffer stored, int capacity) throws IOException {
    int n = Math.min(capacity, stored.capacity() - Integer.BYTES);
    if (n < 0) {
      throw new EOFException();
    }
    stored.get(0, bytes, 0, n);
    Adler32 sum = new Adler32();
    sum.update(bytes, 0, n);
    if (sum.getValue() != Part.u32(stored, n)) {
      throw new IOException("its checksum does not match");
    }
    return n;
  }

  private int inflate(ByteBuffer stored, BlockCodec codec, int capacity)
      throws DataFormatException {
    Inflater inflater =
        inflaters.computeIfAbsent(codec, kind -> new Inflater(kind == BlockCodec.DEFLATE));
    inflater.reset();
    inflater.setInput(stored.array(), stored.arrayOffset(), stored.capacity());
    int n = inflater.inflate(bytes, 0, capacity + 1);
    if (!inflater.finished() || n > capacity) {
      throw new DataFormatException("it does not end where it should");
    }
    return n;
  }

  /** A class of its own, so that the library is loaded only for such blocks. */
  private static final class Zstd {
    private Zstd() {}

    /** Other bytes may follow the frame, so no more is asked for than it must hold. */
    static int decode(ByteBuffer stored, byte[] into, int capacity) throws IOException {
      try (InputStream in =
          new com.github.luben.zstd.ZstdInputStreamNoFinalizer(
              new ByteArrayInputStream(stored.array(), stored.arrayOffset(), stored.capacity()))) {
        return in.readNBytes(into, 0, capacity);
      }
    }
  }

  @Override
  public void close() {
    inflaters.values().forEach(Inflater::end);
    inflaters.clear();
  }
}
