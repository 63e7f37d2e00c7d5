package dev.bytemill.io.image;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.BlockCodec;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Parts;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The map of one sparse extent of a VMDK, after VMware's Virtual Disk Format 5.0.
 *
 * @param shift where this extent starts in the disk, and so in its backing disk
 * @param grain the bytes in a block
 * @param perTable the grains in a table
 */
record VmdkSparse(
    Input file,
    @Nullable Input backing,
    long shift,
    long directory,
    int grain,
    int perTable,
    int flags)
    implements ExtentMap {
  static final int SECTOR = 512;
  static final String ADVICE = "convert it with qemu-img convert";
  private static final String HEADER = "the VMDK header";
  private static final String ENTRY = "the table entry";
  private static final int ZERO_ENTRIES = 4;
  private static final int COMPRESSED = 1 << 16;
  private static final int MARKERS = 1 << 17;
  private static final int MARKER = 12;

  /** The header, or the copy at the end with which a stream completes it. */
  static ByteBuffer header(Part file) {
    ByteBuffer header = file.little(0, SECTOR, HEADER);
    file.check(Part.has(Part.array(header), 0, "KDMV"), HEADER, 0, "is missing");
    if (header.getLong(56) == -1) {
      long at = Math.max(0, file.size() - 2 * SECTOR);
      header = file.little(at, SECTOR, HEADER);
      file.check(Part.has(Part.array(header), 0, "KDMV"), "the VMDK footer", at, "is missing");
    }
    return header;
  }

  /** The content of an extent, of which the descriptor states the size. */
  static Input open(Disk.Opener image, Part file, long size, @Nullable Input backing, long shift) {
    ByteBuffer header = header(file);
    int flags = header.getInt(8);
    boolean compressed = (flags & COMPRESSED) != 0;
    if (header.getInt(4) < 1
        || header.getInt(4) > 3
        || (flags & ~(7 | COMPRESSED | MARKERS)) != 0
        || header.getChar(77) != (compressed ? 1 : 0)) {
      throw file.unsupported("an unknown version or feature", 4, ADVICE);
    }
    file.check(
        (flags & 1) == 0 || Part.has(Part.array(header), 73, "\n \r\n"),
        HEADER,
        73,
        "shows that the file was transferred as text");
    long sectors = header.getLong(20);
    int perTable = header.getInt(44);
    file.check(
        sectors > 0 && sectors <= 32768 && perTable > 0 && perTable <= 1 << 16,
        HEADER,
        20,
        "has an invalid size");
    file.check(
        image.size(header.getLong(12), SECTOR, 12) >= size,
        HEADER,
        12,
        "states a smaller size than the descriptor");
    long directory = image.size(header.getLong(56), SECTOR, 56);
    long span = sectors * SECTOR * perTable;
    file.check(directory > 0, HEADER, 56, "has no directory");
    file.require(directory, (size + span - 1) / span * Integer.BYTES, "the grain directory");
    return Mapped.of(
        file.file().name(),
        "sparse extent",
        size,
        new VmdkSparse(
            file.file(), backing, shift, directory, (int) sectors * SECTOR, perTable, flags));
  }

  @Override
  public List<Input> files() {
    return backing == null ? List.of(file) : List.of(file, backing);
  }

  @Override
  public Extent at(long position, Parts parts) {
    Part image = parts.of(file);
    long length = (long) grain * perTable;
    long at = directory + position / length * Integer.BYTES;
    long sector = Part.u32(image.little(at, Integer.BYTES, ENTRY), 0);
    if (sector > 1) {
      at = sector * SECTOR + position % length / grain * Integer.BYTES;
      sector = Part.u32(image.little(at, Integer.BYTES, ENTRY), 0);
      length = grain;
    }
    long start = position - position % length;
    if (sector == 0) {
      return Disk.through(backing, shift, position, start + length);
    } else if (sector == 1) {
      image.check((flags & ZERO_ENTRIES) != 0, ENTRY, at, "points into the header");
      return new Extent.Zeros(start, start + length);
    }
    long offset = sector * SECTOR;
    if ((flags & COMPRESSED) == 0) {
      return new Extent.Plain(start, start + grain, file, offset);
    }
    ByteBuffer marker = image.block(offset, MARKER, "the grain");
    int stored = marker.getInt(8);
    image.check(
        marker.getLong(0) == start / SECTOR && stored > 0 && stored <= 2 * grain + 64,
        "the grain",
        offset,
        "is not the one that its table names");
    return new Extent.Packed(
        start, start + grain, file, offset + MARKER, stored, BlockCodec.ZLIB, grain);
  }
}
