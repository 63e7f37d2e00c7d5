package dev.bytemill.format.carve;

/**
 * Windows programs, after Microsoft's PE format: sections, symbols and a signature. Nothing
 * describes an installer's payload.
 */
final class PeFile {
  private static final int SECTION = 40;
  private static final int SYMBOL = 18;
  private static final int CERTIFICATES = 4;

  private PeFile() {}

  static long length(Walk walk) {
    long header = walk.little(60, 4);
    walk.require(header >= 4 && header <= 4096 && walk.has(header, "PE\0\0"));
    long optional = header + 24;
    long magic = walk.little(optional, 2);
    long count = walk.little(header + 6, 2);
    long table = optional + walk.little(header + 20, 2);
    long directories = optional + (magic == 0x10B ? 96 : 112);
    long end = Math.max(walk.little(optional + 60, 4), table + count * SECTION);
    walk.require((magic == 0x10B || magic == 0x20B) && count > 0 && table >= directories);
    long address = 0;
    for (long at = table; at < table + count * SECTION; at += SECTION) {
      walk.require(walk.little(at + 12, 4) >= address);
      address = walk.little(at + 12, 4);
      long bytes = walk.little(at + 16, 4);
      end =
          Math.max(
              end,
              bytes == 0 || walk.little(at + 20, 4) == 0 ? 0 : walk.little(at + 20, 4) + bytes);
    }
    walk.sure();
    long symbols = walk.little(header + 12, 4);
    if (symbols == end) {
      long strings = symbols + SYMBOL * walk.little(header + 16, 4);
      end = strings + Math.max(4, walk.little(strings, 4));
    }
    long entry = directories + 8 * CERTIFICATES;
    if (walk.little(directories - 4, 4) > CERTIFICATES
        && entry + 8 <= table
        && walk.little(entry + 4, 4) > 0) {
      end = Math.max(end, walk.little(entry, 4) + walk.little(entry + 4, 4));
    }
    return end;
  }
}
