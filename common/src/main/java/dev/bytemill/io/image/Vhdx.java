package dev.bytemill.io.image;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Parts;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The map of a VHDX, after Microsoft's MS-VHDX.
 *
 * @param chunk the blocks after which the table has an entry for a bitmap
 */
record Vhdx(Input file, long table, int block, long chunk) implements ExtentMap {
  private static final int KIB = 1024;
  private static final int MIB = 1 << 20;
  private static final int PAGE = 4 * KIB;
  private static final int TABLE = 64 * KIB;
  private static final int MAX_ENTRIES = 2047;
  private static final int PRESENT = 6;
  private static final String ADVICE = "convert it with Hyper-V or qemu-img convert";
  private static final String METADATA = "the VHDX metadata";

  private static final String BLOCKS_REGION = "2dc27766-f623-4200-9d64-115e9bfd4a08";
  private static final String METADATA_REGION = "8b7ca206-4790-4b9a-b8fe-575f050f886e";
  private static final String PARAMETERS = "caa16737-fa36-4d43-b3b6-33f0aa44e76b";
  private static final String SIZE = "2fa54224-cd1b-4876-b211-5dbed83bf4b8";
  private static final String LOGICAL_SECTOR = "8141bf1d-a96f-4709-ba47-f233a8faab5f";
  private static final String PHYSICAL_SECTOR = "cda348c7-445d-4471-9cc9-e9885251c556";
  private static final String DISK_ID = "beca12ab-b2e6-4523-93ef-c309e000c746";
  private static final String PARENT = "a8d35f2d-b30b-454d-abf7-d3d84834ab0c";

  static Disk open(Disk.Opener image) {
    Part file = image.file;
    checkLog(file, current(image));
    long regionsAt =
        isSound(file.little(3L * TABLE, TABLE, "the region table"), "regi")
            ? 3L * TABLE
            : 4L * TABLE;
    ByteBuffer regionTable = file.little(regionsAt, TABLE, "the region table");
    file.check(isSound(regionTable, "regi"), "the region table", regionsAt, "has a wrong checksum");
    Map<String, ByteBuffer> regions =
        entries(
            file,
            regionsAt,
            regionTable.slice(16, TABLE - 16),
            Part.u32(regionTable, 8),
            Set.of(BLOCKS_REGION, METADATA_REGION),
            28,
            1);
    ByteBuffer blocks = regions.get(BLOCKS_REGION);
    ByteBuffer metadata = regions.get(METADATA_REGION);
    if (blocks == null || metadata == null) {
      throw file.damaged("the region table", regionsAt, "lacks a region");
    }
    long at = metadata.getLong(16);
    ByteBuffer itemTable = file.little(at, TABLE, METADATA);
    file.check(Part.has(Part.array(itemTable), 0, "metadata"), METADATA, at, "is missing");
    Map<String, ByteBuffer> items =
        entries(
            file,
            at,
            itemTable.slice(32, TABLE - 32),
            itemTable.getChar(10),
            Set.of(PARAMETERS, SIZE, LOGICAL_SECTOR, PHYSICAL_SECTOR, DISK_ID, PARENT),
            24,
            4);
    ByteBuffer parameters = item(file, at, items.get(PARAMETERS), 8);
    if ((parameters.getInt(4) & 2) != 0) {
      throw file.unsupported("a parent disk", at, "merge it with Hyper-V");
    }
    int block = parameters.getInt(0);
    int sector = item(file, at, items.get(LOGICAL_SECTOR), 4).getInt();
    file.check(
        block >= MIB
            && block <= 256 * MIB
            && Integer.bitCount(block) == 1
            && (sector == 512 || sector == PAGE),
        METADATA,
        at,
        "has an invalid size");
    long size = image.size(item(file, at, items.get(SIZE), 8).getLong(), 1, at);
    Vhdx map = new Vhdx(file.file(), blocks.getLong(16), block, ((long) sector << 23) / block);
    file.require(map.table, Part.u32(blocks, 24), "the table of blocks");
    file.check(
        map.entryAt(Math.max(0, size - 1)) < map.table + Part.u32(blocks, 24),
        "the table of blocks",
        map.table,
        "does not cover the disk");
    return image.disk(ContainerKind.VHDX, size, map);
  }

  private static boolean isSound(ByteBuffer bytes, String signature) {
    CRC32C sum = new CRC32C();
    sum.update(Part.array(bytes), 0, 4);
    sum.update(new byte[4]);
    sum.update(Part.array(bytes), 8, bytes.capacity() - 8);
    return Part.has(Part.array(bytes), 0, signature) && sum.getValue() == Part.u32(bytes, 4);
  }

  /** The newer of the two headers. A crash may leave one of them broken. */
  private static ByteBuffer current(Disk.Opener image) {
    List<ByteBuffer> sound =
        Stream.of(TABLE, 2 * TABLE)
            .map(at -> image.file.little(at, PAGE, "the VHDX header"))
            .filter(header -> isSound(header, "head"))
            .toList();
    image.file.check(!sound.isEmpty(), "the VHDX header", TABLE, "has a wrong checksum");
    if (sound.size() == 1) {
      image.warn("one of its two headers is damaged, so the other is used");
    }
    return Collections.max(sound, Comparator.comparingLong(header -> header.getLong(8)));
  }

  private static void checkLog(Part file, ByteBuffer header) {
    if (header.getChar(66) != 1) {
      throw file.unsupported("VHDX version " + (int) header.getChar(66), TABLE, ADVICE);
    }
    long length = Part.isZero(Part.array(header), 48, 64) ? 0 : Part.u32(header, 68);
    for (long at = header.getLong(72); length > 0; at += PAGE, length -= PAGE) {
      byte[] entry = file.big(at, 48, "the log").array();
      if (Part.has(entry, 0, "loge") && Arrays.equals(entry, 32, 48, Part.array(header), 48, 64)) {
        throw file.unsupported(
            "a log that was not replayed", at, "replay it on a copy, with qemu-img check -r all");
      }
    }
  }

  /** The entries of a table by their GUIDs. One that has a flag must be understood. */
  private static Map<String, ByteBuffer> entries(
      Part file,
      long offset,
      ByteBuffer table,
      long count,
      Set<String> known,
      int flagsAt,
      int required) {
    file.check(count <= MAX_ENTRIES, "the table", offset, "has too many entries");
    Map<String, ByteBuffer> entries = new HashMap<>();
    for (int i = 0; i < count; i++) {
      ByteBuffer entry = table.slice(32 * i, 32).order(ByteOrder.LITTLE_ENDIAN);
      String id =
          new UUID(
                  Part.u32(entry, 0) << 32 | (long) entry.getChar(4) << 16 | entry.getChar(6),
                  Long.reverseBytes(entry.getLong(8)))
              .toString();
      if (!known.contains(id) && (entry.getInt(flagsAt) & required) != 0) {
        throw file.unsupported("the unknown feature " + id, offset, ADVICE);
      }
      entries.put(id, entry);
    }
    return entries;
  }

  private static ByteBuffer item(Part file, long metadata, @Nullable ByteBuffer entry, int length) {
    if (entry == null) {
      throw file.damaged(METADATA, metadata, "lacks an item");
    }
    return file.little(metadata + Part.u32(entry, 16), length, METADATA);
  }

  private long entryAt(long position) {
    long index = position / block;
    return table + (index + index / chunk) * Long.BYTES;
  }

  @Override
  public List<Input> files() {
    return List.of(file);
  }

  @Override
  public Extent at(long position, Parts parts) {
    Part image = parts.of(file);
    long entry = image.little(entryAt(position), Long.BYTES, "the table entry").getLong();
    long start = position - position % block;
    long state = entry & (MIB - 1);
    // Absent, undefined, zero and unmapped.
    if (state <= 3) {
      return new Extent.Zeros(start, start + block);
    }
    image.check(
        state == PRESENT && entry > MIB, "the table entry", entryAt(position), "is invalid");
    return new Extent.Plain(start, start + block, file, entry - state);
  }
}
