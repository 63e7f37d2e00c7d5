package dev.bytemill.format.header;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/** A GUID partition table. Either of its two copies will do, if its CRCs hold. */
final class Gpt {
  private static final String SIGNATURE = "EFI PART";
  private static final Struct HEADER =
      new Struct(
          "pad(12), size:u32, crc:u32, pad(4), self:u64, other:u64, pad(16), guid:bytes(16),"
              + " table:u64, entries:u32, entry_size:u32, table_crc:u32",
          false);
  private static final Struct ENTRY =
      new Struct(
          "type:bytes(16), guid:bytes(16), first:u64, last:u64, attributes:u64, name:bytes(72)",
          false);

  private record Copy(Struct.Values header, byte[] table) {}

  private Gpt() {}

  static boolean read(HeaderReader in) {
    List<Struct.Values> mbr = Mbr.primaries(in);
    boolean announced = mbr.stream().anyMatch(entry -> entry.number("type") == Mbr.PROTECTIVE);
    // As in Linux, a DOS table that was written over a GPT wins.
    if (!announced && (!mbr.isEmpty() || !(in.has(512, SIGNATURE) || in.has(4096, SIGNATURE)))) {
      return false;
    }
    for (int sector : new int[] {512, 4096}) {
      Copy primary = copy(in, 1, sector);
      long last = primary == null ? in.size() / sector - 1 : primary.header.number("other");
      Copy backup = last > 1 ? copy(in, last, sector) : null;
      Copy sound = primary == null ? backup : primary;
      if (sound != null) {
        String state =
            backup == null
                ? "damaged"
                : Arrays.equals(sound.table, backup.table) ? "ok" : "different";
        if (primary == null) {
          in.warn(
              "the GPT at offset "
                  + in.inFile(sector)
                  + " fails its CRC check, so its backup is used");
        } else if (!state.equals("ok")) {
          in.warn(
              "the backup GPT at offset "
                  + in.inFile(HeaderReader.times(last, sector))
                  + (backup == null
                      ? " is missing or fails its CRC check"
                      : " differs from the first, which is used"));
        }
        in.add("gpt", null, 0, in.size())
            .with("guid", guid(sound.header.raw("guid")))
            .with("sector_size", sector)
            .with("primary", primary == null ? "damaged" : "ok")
            .with("backup", state)
            .with("backup_offset", in.inFile(HeaderReader.times(last, sector)));
        partitions(in, sound, sector);
        return true;
      }
    }
    throw in.damaged(
        "the GPT",
        in.has(4096, SIGNATURE) ? 4096 : 512,
        "and its backup are both missing or fail their CRC checks");
  }

  private static @Nullable Copy copy(HeaderReader in, long block, int sector) {
    long offset = HeaderReader.times(block, sector);
    if (!in.holds(offset, sector) || !in.has(offset, SIGNATURE)) {
      return null;
    }
    byte[] bytes = in.bytes(offset, sector, "the GPT header");
    Struct.Values header = HEADER.at(bytes, 0);
    Arrays.fill(bytes, 16, 20, (byte) 0);
    long size = header.number("size");
    long table = HeaderReader.times(header.number("table"), sector);
    long length = HeaderReader.times(header.number("entries"), header.number("entry_size"));
    if (size < HEADER.length()
        || size > sector
        || crc(bytes, (int) size) != header.number("crc")
        || header.number("self") != block
        || header.number("entry_size") < ENTRY.length()
        || !in.holds(table, length)) {
      return null;
    }
    byte[] entries = in.bytes(table, length, "the GPT's list of partitions");
    return crc(entries, entries.length) == header.number("table_crc")
        ? new Copy(header, entries)
        : null;
  }

  private static long crc(byte[] bytes, int length) {
    Checksum crc = new java.util.zip.CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }

  private static void partitions(HeaderReader in, Copy copy, int sector) {
    for (int i = 0; i < copy.header.number("entries"); i++) {
      Struct.Values entry = ENTRY.at(copy.table, (int) (i * copy.header.number("entry_size")));
      if (Arrays.equals(entry.raw("type"), new byte[16])) {
        continue;
      }
      long first = entry.number("first");
      long sectors = entry.number("last") - first + 1;
      if (sectors <= 0) {
        throw in.damaged(
            "partition" + (i + 1), HeaderReader.times(first, sector), "ends before it starts");
      }
      in.add(
              "gpt",
              "partition" + (i + 1),
              HeaderReader.times(first, sector),
              HeaderReader.times(sectors, sector))
          .with("type", guid(entry.raw("type")))
          .with("guid", guid(entry.raw("guid")))
          .with("name", entry.text("name", UTF_16LE))
          .with("attributes", entry.hex("attributes"))
          .with("first_sector", first)
          .with("sectors", sectors);
    }
  }

  /** The first three groups are stored with their lowest byte first. */
  private static String guid(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long high = ((long) in.getInt() << 32) | ((long) in.getChar() << 16) | in.getChar();
    return new UUID(high, in.order(ByteOrder.BIG_ENDIAN).getLong()).toString();
  }
}
