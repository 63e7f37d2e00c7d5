package dev.bytemill.io.image;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Parts;
import dev.bytemill.io.map.Spans;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The map of a dynamic VHD, after Microsoft's Virtual Hard Disk Image Format Specification. A fixed
 * one is a raw disk with a footer.
 *
 * @param dataEnd where the footer starts
 */
record Vhd(Input file, long table, int block, long dataEnd) implements ExtentMap {
  private static final int SECTOR = 512;
  private static final int FIXED = 2;
  private static final int DYNAMIC = 3;
  private static final String FOOTER = "the VHD footer";
  private static final String HEADER = "the VHD header";

  /** Early versions of Virtual PC wrote a footer that is one byte short. */
  private static int footerIn(byte[] tail) {
    return Part.has(tail, 0, "conectix") ? 0 : Part.has(tail, 1, "conectix") ? 1 : -1;
  }

  /**
   * Another disk may well end with such a file, so the footer must describe all that lies before
   * it.
   */
  static boolean isFixedFooter(byte[] tail, long fileSize) {
    int at = footerIn(tail);
    return at >= 0
        && tail[at + 63] == FIXED
        && ByteBuffer.wrap(tail).getLong(at + 48) == fileSize - SECTOR + at;
  }

  private static ByteBuffer summed(Part file, long offset, int length, int sumAt, String what) {
    ByteBuffer bytes = file.big(offset, length, what);
    int sum = 0;
    for (int i = 0; i < length; i++) {
      sum += i >= sumAt && i < sumAt + Integer.BYTES ? 0 : bytes.get(i) & 0xFF;
    }
    file.check(~sum == bytes.getInt(sumAt), what, offset, "has a wrong checksum");
    return bytes;
  }

  static Disk open(Disk.Opener image) {
    Part file = image.file;
    long last = Math.max(0, file.size() - SECTOR);
    int skip = footerIn(file.big(last, SECTOR, FOOTER).array());
    file.check(skip >= 0, FOOTER, last, "is missing");
    long at = last + skip;
    ByteBuffer footer = summed(file, at, SECTOR - skip, 64, FOOTER);
    int type = footer.getInt(60);
    if (footer.getShort(12) != 1 || (type != FIXED && type != DYNAMIC)) {
      throw file.unsupported(
          type == 4 ? "a parent disk" : "an unknown version or type",
          at,
          "merge or convert it with Hyper-V or vhdimount");
    }
    // The geometry can describe only some sizes, so the size in bytes counts.
    long size = image.size(footer.getLong(48), 1, at);
    if (type == FIXED) {
      file.check(size == at, FOOTER, at, "states another size than the disk has");
      return image.disk(ContainerKind.VHD, size, Spans.of(file.file(), 0, size));
    }
    long headerAt = footer.getLong(16);
    ByteBuffer header = summed(file, headerAt, 2 * SECTOR, 36, HEADER);
    int block = header.getInt(32);
    file.check(
        Part.has(Part.array(header), 0, "cxsparse")
            && block >= SECTOR
            && Integer.bitCount(block) == 1
            && Part.u32(header, 28) * block >= size,
        HEADER,
        headerAt,
        "does not describe the disk");
    file.require(header.getLong(16), Part.u32(header, 28) * Integer.BYTES, "the table of blocks");
    return image.disk(ContainerKind.VHD, size, new Vhd(file.file(), header.getLong(16), block, at));
  }

  @Override
  public List<Input> files() {
    return List.of(file);
  }

  @Override
  public Extent at(long position, Parts parts) {
    Part image = parts.of(file);
    long at = table + position / block * Integer.BYTES;
    long sector = Part.u32(image.big(at, Integer.BYTES, "the table entry"), 0);
    long start = position - position % block;
    if (sector == 0xFFFFFFFFL) {
      return new Extent.Zeros(start, start + block);
    }
    // A bitmap of the sectors in use comes first. Those that are not hold zeros.
    long offset = (sector + (block / SECTOR + 8L * SECTOR - 1) / (8 * SECTOR)) * SECTOR;
    image.check(sector > 2 && offset < dataEnd, "the table entry", at, "points outside the data");
    return new Extent.Plain(start, start + block, file, offset);
  }
}
