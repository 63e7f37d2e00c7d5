package dev.bytemill.io.image;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.BlockCodec;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Parts;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/**
 * The map of an E01 image, after libewf's description of the Expert Witness format. It holds only
 * where each table lies, and a task loads one table at a time.
 */
record Ewf(List<Input> files, int chunkSize, List<Table> tables, Map<String, String> digests)
    implements ExtentMap {
  private static final String TABLE = "the table of chunks";
  private static final long COMPRESSED = 1L << 31;

  /**
   * The offsets of some chunks, all in one segment.
   *
   * @param first the number of the first chunk
   * @param base what the offsets count from
   * @param dataStart where the section with those chunks starts; it ends at {@code dataEnd}
   * @param summed whether a checksum follows the offsets
   */
  record Table(
      long first,
      int count,
      int segment,
      long offset,
      long base,
      long dataStart,
      long dataEnd,
      boolean summed)
      implements Serializable {}

  @Override
  public Extent at(long position, Parts parts) {
    long chunk = position / chunkSize;
    Table table = tables.get(ExtentMap.floor(tables, Table::first, chunk));
    Input file = files.get(table.segment);
    long[] entries = parts.table(table, long[].class, () -> load(table, parts.of(file)));
    int index = (int) (chunk - table.first);
    long offset = entries[index] >> 1;
    // No chunk grows to twice its size, but the last of a section may have other bytes after it.
    int length = (int) Math.min((entries[index + 1] >> 1) - offset, 2L * chunkSize + 64);
    BlockCodec codec = (entries[index] & 1) != 0 ? BlockCodec.ZLIB : BlockCodec.ADLER;
    return new Extent.Packed(
        chunk * chunkSize, (chunk + 1) * chunkSize, file, offset, length, codec, chunkSize);
  }

  /** For each chunk and for the end: twice its offset, plus one if it is compressed. */
  private static long[] load(Table table, Part file) {
    int length = Integer.BYTES * table.count;
    ByteBuffer stored =
        table.summed
            ? EwfSegments.summed(file, table.offset, length, TABLE)
            : file.little(table.offset, length, TABLE);
    long[] entries = new long[table.count + 1];
    boolean overflowed = false;
    long previous = table.dataStart - 1;
    for (int i = 0; i < table.count; i++) {
      long entry = Part.u32(stored, Integer.BYTES * i);
      // EnCase 6.7.1 lets offsets grow into the bit that marks compression, and compresses no more.
      overflowed |= entry >= COMPRESSED && table.base + entry - COMPRESSED <= previous;
      long offset = table.base + (overflowed ? entry : entry % COMPRESSED);
      file.check(
          offset > previous && offset < table.dataEnd,
          TABLE,
          table.offset + (long) Integer.BYTES * i,
          "points outside its data");
      entries[i] = 2 * offset + (overflowed ? 0 : entry / COMPRESSED);
      previous = offset;
    }
    entries[table.count] = 2 * table.dataEnd;
    return entries;
  }
}
