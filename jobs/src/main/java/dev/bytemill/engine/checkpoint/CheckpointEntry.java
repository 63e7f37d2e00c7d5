package dev.bytemill.engine.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a checkpoint: the result for a range of the input that has a key.
 *
 * @param complete whether nothing more of that input is needed
 */
record CheckpointEntry(String key, long start, long end, boolean complete, byte[] payload) {
  private static final int KEY_BYTES = 16;
  private static final int FIXED = KEY_BYTES + 2 * Long.BYTES + 1 + Integer.BYTES;

  /** The bytes that it takes in a segment. */
  int size() {
    return FIXED + payload.length + 2 * Integer.BYTES;
  }

  byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(size());
    out.put(HexFormat.of().parseHex(key))
        .putLong(start)
        .putLong(end)
        .put((byte) (complete ? 1 : 0))
        .putInt(payload.length);
    out.putInt(crc(out.array(), FIXED)).put(payload).putInt(crc(payload, payload.length));
    return out.array();
  }

  /** The next entry; null at the end, or if it is torn or damaged. */
  static @Nullable CheckpointEntry read(InputStream in) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(in.readNBytes(FIXED + Integer.BYTES));
    if (head.limit() < FIXED + Integer.BYTES || head.getInt(FIXED) != crc(head.array(), FIXED)) {
      return null;
    }
    byte[] payload = in.readNBytes(head.getInt(FIXED - Integer.BYTES));
    ByteBuffer tail = ByteBuffer.wrap(in.readNBytes(Integer.BYTES));
    if (tail.limit() < Integer.BYTES || tail.getInt() != crc(payload, payload.length)) {
      return null;
    }
    head.position(KEY_BYTES);
    return new CheckpointEntry(
        HexFormat.of().formatHex(head.array(), 0, KEY_BYTES),
        head.getLong(),
        head.getLong(),
        head.get() != 0,
        payload);
  }

  static int crc(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
