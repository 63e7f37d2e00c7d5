package dev.bytemill.format.carve;

/** ELF, after the System V ABI: it ends with the last of its tables, sections and segments. */
final class ElfFile {
  private static final long MAX_SIZE = 1L << 36;
  private static final int STRING_TABLE = 3;
  private static final int NO_BITS = 8;

  private final Walk walk;
  private final boolean big;

  /** The bytes of an address or an offset. */
  private final int word;

  private ElfFile(Walk walk) {
    this.walk = walk;
    this.word = 4 * walk.u8(4);
    this.big = walk.u8(5) == 2;
  }

  static long length(Walk walk) {
    walk.require(
        (walk.u8(4) == 1 || walk.u8(4) == 2)
            && (walk.u8(5) == 1 || walk.u8(5) == 2)
            && walk.u8(6) == 1);
    return new ElfFile(walk).length();
  }

  private long field(long at, int bytes) {
    long value = walk.number(at, bytes, big);
    walk.require(value >= 0 && value < MAX_SIZE);
    return value;
  }

  private long length() {
    long sizes = 28 + 3L * word;
    long segments = field(24L + word, word);
    long sections = field(24 + 2L * word, word);
    long segmentSize = 8 + 6L * word;
    long sectionSize = 16 + 6L * word;
    long segmentCount = field(sizes + 4, 2);
    walk.require(
        field(20, 4) == 1 && field(sizes, 2) == sizes + 12 && (segmentCount > 0 || sections > 0));
    walk.require(
        (segmentCount == 0 || field(sizes + 2, 2) == segmentSize)
            && (sections == 0 || field(sizes + 6, 2) == sectionSize));
    long end = segments + segmentCount * segmentSize;
    boolean hasSegment = false;
    for (long i = 0, at = segments; i < segmentCount; i++, at += segmentSize) {
      long bytes = field(at + 4L * word, word);
      hasSegment |= field(at, 4) != 0;
      end = Math.max(end, bytes == 0 ? 0 : field(at + word, word) + bytes);
    }
    walk.require(segmentCount == 0 || hasSegment);
    walk.sure();
    return sections == 0
        ? end
        : Math.max(
            end, sectionsEnd(sections, sectionSize, field(sizes + 8, 2), field(sizes + 10, 2)));
  }

  /** The first section is empty, but for the count and the index that do not fit the header. */
  private long sectionsEnd(long table, long entry, long statedCount, long statedNames) {
    long count = statedCount > 0 ? statedCount : field(table + 8 + 3L * word, word);
    long names = statedNames == 0xFFFF ? field(table + 8 + 4L * word, 4) : statedNames;
    walk.require(
        field(table + 4, 4) == 0
            && names < count
            && (names == 0 || field(table + names * entry + 4, 4) == STRING_TABLE));
    long end = table + count * entry;
    for (long i = 1, at = table + entry; i < count; i++, at += entry) {
      long type = field(at + 4, 4);
      if (type != 0 && type != NO_BITS) {
        end = Math.max(end, field(at + 8 + 2L * word, word) + field(at + 8 + 3L * word, word));
      }
    }
    return end;
  }
}
