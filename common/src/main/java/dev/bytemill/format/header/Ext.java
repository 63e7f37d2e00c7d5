package dev.bytemill.format.header;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import java.util.stream.LongStream;

/** The superblock of ext2, ext3 and ext4. */
final class Ext {
  private static final int OFFSET = 1024;
  private static final Struct SUPERBLOCK =
      new Struct(
          """
          inodes:u32, blocks:u32, pad(12), first_block:u32, log_block_size:u32, pad(4), group_blocks:u32
          pad(40), revision:u32, pad(12), compat:u32, incompat:u32, ro_compat:u32, uuid:bytes(16), label:bytes(16)
          pad(200), blocks_high:u32, pad(248), backup1:u32, backup2:u32
          """,
          false);
  private static final int HAS_JOURNAL = 0x4;
  private static final int SPARSE_SUPER2 = 0x200;
  private static final int SPARSE_SUPER = 0x1;
  private static final int JOURNAL_DEVICE = 0x8;
  private static final int WIDE = 0x80;

  /** The features that ext3 knows; any other makes it ext4. */
  private static final int EXT3_INCOMPAT = 0x1E;

  private static final int EXT3_RO_COMPAT = 0x7;

  /** Without sparse_super every group has a backup, and the first ones are enough for a repair. */
  private static final int MAX_BACKUPS = 1000;

  private Ext() {}

  /**
   * Two bytes of magic occur by chance in one file of 65,536, so the revision must be known too.
   */
  static boolean isAt(HeaderReader in) {
    return in.has(OFFSET + 56, "\123\357")
        && (!in.holds(OFFSET + 76, 4)
            || in.has(OFFSET + 76, "\0\0\0\0")
            || in.has(OFFSET + 76, "\1\0\0\0"));
  }

  static boolean read(HeaderReader in) {
    if (!isAt(in)) {
      return false;
    }
    Struct.Values block = SUPERBLOCK.read(in, OFFSET, "the ext superblock");
    if ((block.number("incompat") & JOURNAL_DEVICE) != 0) {
      return false; // An external journal has this superblock too, but holds no file system.
    }
    if (block.number("log_block_size") > 6 || block.number("group_blocks") == 0) {
      throw in.damaged(
          "the ext superblock",
          OFFSET,
          "gives blocks of 2^"
              + (10 + block.number("log_block_size"))
              + " bytes, "
              + block.number("group_blocks")
              + " to a group");
    }
    long size = 1024L << block.number("log_block_size");
    long high =
        (block.number("incompat") & WIDE) == 0
            ? 0
            : Math.min(Integer.MAX_VALUE, block.number("blocks_high"));
    long blocks = (high << 32) | block.number("blocks");
    long groups =
        Math.floorDiv(blocks - block.number("first_block") - 1, block.number("group_blocks")) + 1;
    long[] backups =
        backupGroups(block, groups)
            .map(group -> block.number("first_block") + group * block.number("group_blocks"))
            .toArray();
    boolean four =
        (block.number("incompat") & ~EXT3_INCOMPAT) != 0
            || (block.number("ro_compat") & ~EXT3_RO_COMPAT) != 0;
    ByteBuffer uuid = ByteBuffer.wrap(block.raw("uuid"));
    in.add("ext", null, 0, HeaderReader.times(blocks, size))
        .with(
            "version",
            four ? "ext4" : (block.number("compat") & HAS_JOURNAL) != 0 ? "ext3" : "ext2")
        .with("label", block.text("label", UTF_8))
        .with("uuid", new UUID(uuid.getLong(), uuid.getLong()).toString())
        .with("block_size", size)
        .with("blocks", blocks)
        .with("inodes", block.number("inodes"))
        .with("backup_blocks", backups)
        .with(
            "backup_offsets",
            Arrays.stream(backups)
                .map(backup -> in.inFile(HeaderReader.times(backup, size)))
                .toArray());
    return true;
  }

  private static LongStream backupGroups(Struct.Values block, long groups) {
    if ((block.number("compat") & SPARSE_SUPER2) != 0) {
      return LongStream.of(block.number("backup1"), block.number("backup2"))
          .filter(group -> group > 0 && group < groups)
          .distinct();
    }
    if ((block.number("ro_compat") & SPARSE_SUPER) == 0) {
      return LongStream.range(1, groups).limit(MAX_BACKUPS);
    }
    return LongStream.of(3, 5, 7)
        .flatMap(
            base ->
                LongStream.iterate(
                    1, group -> group < groups, group -> HeaderReader.times(group, base)))
        .distinct()
        .sorted();
  }
}
