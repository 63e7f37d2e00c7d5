package dev.bytemill.io.compression;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.io.input.ByteSource;
import java.io.IOException;
import java.util.zip.CRC32;

/** The one file of a zip archive, read up to the archive's end record (PKWARE's APPNOTE). */
final class ZipMember extends ZlibMember {
  private static final String END = "PK\5\6";
  private static final int END_BYTES = 22;
  private static final int DEFLATE = 8;
  private static final long DESCRIPTOR = 0x08074b50L;

  private final CRC32 crc = new CRC32();
  private final boolean hasDescriptor;
  private final long declaredCrc;

  ZipMember(PackedInput packed) throws IOException {
    super(packed, true);
    packed.skipNBytes(6);
    long flags = packed.number(2);
    if ((flags & 1) != 0 || packed.number(2) != DEFLATE) {
      throw Undecodable.feature("encryption, or another method than deflate");
    }
    hasDescriptor = (flags & 8) != 0;
    packed.skipNBytes(4);
    declaredCrc = packed.number(4);
    packed.skipNBytes(8);
    packed.skipNBytes(packed.number(2) + packed.number(2));
  }

  /** Whether a whole archive is more than one deflated file, and so is to be read as it is. */
  static boolean hasOthers(ByteSource source, long size) {
    byte[] head = new byte[10];
    source.fill(0, head, 0, head.length);
    byte[] tail = new byte[(int) Math.max(0, Math.min(size, 1 << 16))];
    source.fill(size - tail.length, tail, 0, tail.length);
    int end = new String(tail, ISO_8859_1).lastIndexOf(END, tail.length - END_BYTES);
    return head[8] != DEFLATE
        || (head[6] & 1) != 0
        || (end >= 0 && (tail[end + 10] != 1 || tail[end + 11] != 0));
  }

  @Override
  protected int readSome(byte[] buffer, int offset, int length) throws IOException {
    int n = super.readSome(buffer, offset, length);
    if (n >= 0) {
      crc.update(buffer, offset, n);
      return n;
    }
    long expected = hasDescriptor ? packed.number(4) : declaredCrc;
    if ((hasDescriptor && expected == DESCRIPTOR ? packed.number(4) : expected) != crc.getValue()) {
      throw new IOException("its CRC does not match");
    }
    // The sizes of the descriptor, and then the directory.
    for (int skipped = 0; !new String(packed.peek(4), ISO_8859_1).equals(END); skipped++) {
      if (skipped <= 2 * Long.BYTES && new String(packed.peek(4), ISO_8859_1).equals("PK\3\4")) {
        throw Undecodable.feature("an archive of several files");
      }
      packed.skipNBytes(1);
    }
    packed.skipNBytes(END_BYTES - 2);
    packed.skipNBytes(packed.number(2));
    return -1;
  }
}
