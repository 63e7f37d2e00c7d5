package dev.bytemill.io.image;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.BlockCodec;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Parts;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The map of a qcow2 image, after QEMU's specification.
 *
 * @param bits the logarithm of the size of a cluster
 * @param extended whether each entry has a bitmap of 32 parts of its cluster
 */
record Qcow2(
    Input file,
    @Nullable Input backing,
    int bits,
    long l1,
    boolean extended,
    boolean zeroFlag,
    BlockCodec codec)
    implements ExtentMap {
  private static final String HEADER = "the qcow2 header";
  private static final String ENTRY = "the table entry";
  private static final String ADVICE = "convert it with qemu-img convert";
  private static final long OFFSET = 0x00FFFFFFFFFFFE00L;
  private static final long COPIED = 1L << 63;
  private static final long COMPRESSED = 1L << 62;
  private static final int PARTS = 32;

  /**
   * Features of version 3. A dirty image only has stale reference counts, which reading does not
   * use.
   */
  private static final long DIRTY = 1;

  private static final long CORRUPT = 2;
  private static final long DATA_FILE = 4;
  private static final long OTHER_CODEC = 8;
  private static final long EXTENDED = 16;

  static Disk open(Disk.Opener image) {
    Part file = image.file;
    int version = file.big(4, 4, HEADER).getInt();
    if (version != 2 && version != 3) {
      throw file.unsupported("qcow version " + version, 4, ADVICE);
    }
    ByteBuffer header = file.big(0, version == 2 ? 72 : 112, HEADER);
    long features = version == 2 ? 0 : header.getLong(72);
    int length = version == 2 ? 72 : header.getInt(100);
    int codec = length > 104 ? header.get(104) : 0;
    file.check((features & CORRUPT) == 0, HEADER, 72, "marks the image as corrupt");
    if (header.getInt(32) != 0) {
      throw file.unsupported("encryption", 32, ADVICE);
    } else if ((features & ~(DIRTY | OTHER_CODEC | EXTENDED)) != 0 || codec < 0 || codec > 1) {
      throw file.unsupported(
          (features & DATA_FILE) != 0 ? "an external data file" : "an unknown feature", 72, ADVICE);
    }
    int bits = header.getInt(20);
    boolean extended = (features & EXTENDED) != 0;
    file.check(
        bits >= (extended ? 14 : 9)
            && bits <= 21
            && length >= (version == 2 ? 72 : 104)
            && length <= 1 << bits
            && (codec != 0) == ((features & OTHER_CODEC) != 0),
        HEADER,
        20,
        "has an invalid size or codec");
    long size = image.size(header.getLong(24), 1, 24);
    long l1 = header.getLong(40);
    long entries = Part.u32(header, 36);
    int tableBits = 2 * bits - (extended ? 4 : 3);
    file.check(
        entries >= (size + (1L << tableBits) - 1) >> tableBits
            && l1 % (1 << bits) == 0
            && (l1 > 0 || size == 0),
        "the L1 table",
        l1,
        "does not cover the disk");
    file.require(l1, entries * Long.BYTES, "the L1 table");
    if (header.getInt(60) != 0) {
      image.details.put("snapshots", Part.u32(header, 60));
      image.warn(
          "it has "
              + Part.u32(header, 60)
              + " snapshot(s), which are not read; qemu-img convert -l gives one as a disk");
    }
    return image.disk(
        ContainerKind.QCOW2,
        size,
        new Qcow2(
            file.file(),
            backing(image, header, length, bits),
            bits,
            l1,
            extended,
            version == 3 && !extended,
            codec == 0 ? BlockCodec.DEFLATE : BlockCodec.ZSTD));
  }

  private static @Nullable Input backing(
      Disk.Opener image, ByteBuffer header, int headerLength, int bits) {
    Part file = image.file;
    long offset = header.getLong(8);
    int length = header.getInt(16);
    if (offset == 0 || length == 0) {
      return null;
    }
    file.check(length > 0 && length < 1024, HEADER, 16, "has too long a name");
    String name = Part.text(file.big(offset, length, "the backing file's name").array(), 0, length);
    String format = "";
    for (long at = headerLength; at + 8 <= Math.min(offset, 1L << bits); ) {
      ByteBuffer extension = file.big(at, 8, HEADER);
      long bytes = Part.u32(extension, 4);
      if (extension.getInt(0) == 0) {
        break;
      } else if (extension.getInt(0) == 0xE2792ACA && bytes < 64) {
        format = Part.text(file.big(at + 8, (int) bytes, HEADER).array(), 0, (int) bytes);
      }
      at += 8 + (bytes + 7) / 8 * 8;
    }
    ContainerKind kind =
        switch (format) {
          case "", "raw" -> null;
          case "qcow2" -> ContainerKind.QCOW2;
          case "vmdk" -> ContainerKind.VMDK;
          case "vpc" -> ContainerKind.VHD;
          case "vhdx" -> ContainerKind.VHDX;
          default ->
              throw file.unsupported("a backing file of format '" + format + "'", offset, ADVICE);
        };
    return image.backing(name, offset, kind, format.equals("raw")).content();
  }

  @Override
  public List<Input> files() {
    return backing == null ? List.of(file) : List.of(file, backing);
  }

  @Override
  public Extent at(long position, Parts parts) {
    Part image = parts.of(file);
    int width = extended ? 16 : 8;
    long cluster = 1L << bits;
    long span = cluster / width * cluster;
    long at = l1 + position / span * Long.BYTES;
    long table = image.big(at, Long.BYTES, ENTRY).getLong() & ~COPIED;
    image.check((table & ~OFFSET) == 0 && table % cluster == 0, ENTRY, at, "is invalid");
    if (table == 0) {
      return Disk.through(backing, 0, position, (position / span + 1) * span);
    }
    at = table + position % span / cluster * width;
    ByteBuffer entry = image.big(at, width, ENTRY);
    long value = entry.getLong(0) & ~COPIED;
    long start = position - position % cluster;
    if ((value & COMPRESSED) != 0) {
      int offsetBits = 62 - (bits - 8);
      long offset = value & ((1L << offsetBits) - 1);
      long sectors = 1 + ((value & ~COMPRESSED) >>> offsetBits);
      // The file may end within the last of those sectors.
      int length = (int) Math.max(1, Math.min(sectors * 512 - offset % 512, image.size() - offset));
      return new Extent.Packed(start, start + cluster, file, offset, length, codec, (int) cluster);
    }
    long host = value & OFFSET;
    image.check(
        (value & ~(OFFSET | (zeroFlag ? 1 : 0))) == 0 && host % cluster == 0,
        ENTRY,
        at,
        "is invalid");
    boolean zero = (value & 1) != 0;
    boolean allocated = host != 0;
    long length = cluster;
    if (extended) {
      int allocatedParts = entry.getInt(12);
      int zeroParts = entry.getInt(8);
      image.check(
          (allocatedParts & zeroParts) == 0 && (allocated || allocatedParts == 0),
          ENTRY,
          at,
          "is invalid");
      length = cluster / PARTS;
      int part = (int) (position % cluster / length);
      zero = (zeroParts >> part & 1) != 0;
      allocated = (allocatedParts >> part & 1) != 0;
      // Parts that are all alike are one extent.
      boolean alike =
          (allocatedParts == 0 || allocatedParts == -1) && (zeroParts == 0 || zeroParts == -1);
      length = alike ? cluster : length;
    }
    long skip = position % cluster / length * length;
    if (zero) {
      return new Extent.Zeros(start + skip, start + skip + length);
    }
    return allocated
        ? new Extent.Plain(start + skip, start + skip + length, file, host + skip)
        : Disk.through(backing, 0, position, start + skip + length);
  }
}
