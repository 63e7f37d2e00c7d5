package dev.bytemill.format.header;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A DOS partition table, with the chain of tables in its extended partition. */
final class Mbr {
  static final int PROTECTIVE = 0xEE;
  private static final String SIGNATURE = "\125\252";
  private static final int MAX_CHAIN = 1024;
  private static final Struct ENTRY =
      new Struct("boot:u8, pad(3), type:u8, pad(3), first:u32, sectors:u32", false);

  private Mbr() {}

  /** The four entries of the first sector; none if that is no partition table. */
  static List<Struct.Values> primaries(HeaderReader in) {
    List<Struct.Values> entries = in.has(510, SIGNATURE) ? entries(in, 0) : List.of();
    // A file system's boot sector ends alike, but has code or text where the boot flags would be.
    return entries.stream().allMatch(entry -> entry.number("boot") % 0x80 == 0)
        ? entries
        : List.of();
  }

  private static List<Struct.Values> entries(HeaderReader in, long offset) {
    byte[] sector = in.bytes(offset, 512, "the partition table");
    return IntStream.range(0, 4)
        .mapToObj(slot -> ENTRY.at(sector, 446 + slot * ENTRY.length()))
        .toList();
  }

  static boolean read(HeaderReader in) {
    List<Struct.Values> entries = primaries(in);
    // mkfs.fat and mformat may add an entry that starts at sector 0, and so stands for the file
    // system itself.
    boolean empty =
        entries.stream()
            .allMatch(entry -> entry.number("sectors") == 0 || entry.number("first") == 0);
    boolean bootSector =
        in.has(3, "NTFS    ")
            || in.has(3, "EXFAT   ")
            || in.has(54, "FAT")
            || in.has(82, "FAT32")
            || Ext.isAt(in);
    if (entries.isEmpty() || (empty && bootSector)) {
      return false;
    }
    int sector = in.sectorSize();
    in.add("mbr", null, 0, in.size())
        .with("id", new Struct("id:u32", false).read(in, 440, "the id").hex("id"))
        .with("sector_size", sector);
    for (int slot = 0; slot < entries.size(); slot++) {
      add(in, slot + 1, entries.get(slot), 0, sector);
    }
    int number = 5;
    for (Struct.Values entry : entries) {
      number = isExtended(entry) ? chain(in, entry.number("first"), number, sector) : number;
    }
    return true;
  }

  private static boolean isExtended(Struct.Values entry) {
    return entry.number("sectors") > 0
        && Set.of(0x05L, 0x0FL, 0x85L).contains(entry.number("type"));
  }

  /** A logical partition counts from its own table, and a link from the extended partition. */
  private static int chain(HeaderReader in, long extended, int firstNumber, int sector) {
    Set<Long> seen = new HashSet<>();
    int number = firstNumber;
    for (long table = extended; table >= 0; ) {
      if (!seen.add(table) || seen.size() > MAX_CHAIN) {
        throw in.damaged(
            "the chain of logical partitions",
            table * sector,
            seen.size() > MAX_CHAIN ? "has over " + MAX_CHAIN + " links" : "loops");
      }
      List<Struct.Values> entries = entries(in, table * sector);
      if (!in.has(table * sector + 510, SIGNATURE)) {
        in.warn(
            "the table of logical partitions at offset "
                + in.inFile(table * sector)
                + " has no signature, so the chain ends there");
        break;
      }
      for (Struct.Values entry : entries) {
        number += !isExtended(entry) && add(in, number, entry, table, sector) ? 1 : 0;
      }
      table =
          entries.stream()
              .filter(Mbr::isExtended)
              .mapToLong(link -> extended + link.number("first"))
              .findFirst()
              .orElse(-1);
    }
    return number;
  }

  private static boolean add(
      HeaderReader in, int number, Struct.Values entry, long base, int sector) {
    long first = base + entry.number("first");
    long sectors = entry.number("sectors");
    if (sectors > 0) {
      in.add("mbr", "partition" + number, first * sector, sectors * sector)
          .with("type", entry.hex("type"))
          .with("bootable", entry.number("boot") != 0)
          .with("extended", isExtended(entry))
          .with("first_sector", first)
          .with("sectors", sectors);
    }
    return sectors > 0;
  }
}
