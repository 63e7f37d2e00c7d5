package dev.bytemill.format.carve;

import dev.bytemill.io.map.Part;

/**
 * Zip, after PKWARE's APPNOTE: members with their CRCs, and a directory that counts from this
 * start.
 */
final class ZipArchive {
  private static final String MEMBER = "PK\3\4";
  private static final String DESCRIPTOR = "PK\7\010";
  private static final String END = "PK\5\6";
  private static final int HEADER = 30;
  private static final long WIDE = 0xFFFFFFFFL;
  private static final int LOOK_BACK = 256 * 1024;

  private ZipArchive() {}

  static long length(Walk walk) {
    long nameLength = walk.little(26, 2);
    walk.require(
        walk.u8(4) <= 63 && walk.little(8, 2) <= 99 && nameLength > 0 && nameLength <= 4096);
    for (int i = 0; i < Math.min(nameLength, 64); i++) {
      walk.require(walk.u8(HEADER + i) >= ' ');
    }
    walk.require(!followsMember(walk));
    walk.sure();
    long members = 0;
    long at = 0;
    for (; walk.has(at, MEMBER); members++) {
      at = afterMember(walk, at, false);
    }
    long directory = at;
    for (long i = 0; i < members; i++) {
      walk.require(walk.has(at, "PK\1\2"));
      long header = walk.little(at + 42, 4);
      walk.require(
          (header == WIDE && walk.little(at + 30, 2) > 0 && walk.little(at + 10, 2) <= 99)
              || (header < directory
                  && walk.has(header, MEMBER)
                  && walk.little(header + 8, 2) == walk.little(at + 10, 2)));
      at += 46 + walk.little(at + 28, 2) + walk.little(at + 30, 2) + walk.little(at + 32, 2);
    }
    long stated;
    if (walk.has(at, "PK\6\6")) {
      stated = walk.little(at + 48, 8);
      at += 12 + walk.little(at + 4, 4) + 20;
    } else {
      stated = walk.little(at + 16, 4);
    }
    walk.require(walk.has(at, END) && stated == directory);
    for (long member = 0; member < directory; ) {
      member = afterMember(walk, member, true);
    }
    return at + 22 + walk.little(at + 20, 2);
  }

  /**
   * Each member starts as an archive does, and a walk from each to the end would take quadratic
   * time.
   */
  private static boolean followsMember(Walk walk) {
    if (walk.behind() >= 24 && (walk.has(-16, DESCRIPTOR) || walk.has(-24, DESCRIPTOR))) {
      return true;
    }
    long searched = 0;
    for (int reach = 1024; searched < Math.min(LOOK_BACK, walk.behind()); reach *= 4) {
      byte[] before = new byte[(int) Math.min(reach, walk.behind())];
      walk.fill(-before.length, before, 0, before.length);
      for (int i = (int) (before.length - searched) - 1; i >= 0; i--) {
        long at = (long) i - before.length;
        if (before[i] == 'P' && Part.has(before, i, END)) {
          return false;
        } else if (before[i] == 'P'
            && Part.has(before, i, MEMBER)
            && at + HEADER < 0
            && (walk.u8(at + 6) & 8) == 0
            && data(walk, at) < 1
            && data(walk, at) + stored(walk, at) == 0) {
          return true;
        }
      }
      searched = before.length;
    }
    return false;
  }

  private static long data(Walk walk, long header) {
    return header + HEADER + walk.little(header + 26, 2) + walk.little(header + 28, 2);
  }

  /** Zip64's extra field has the size, and then the stored size. */
  private static long stored(Walk walk, long header) {
    long stored = walk.little(header + 18, 4);
    long end = data(walk, header);
    for (long at = end - walk.little(header + 28, 2);
        stored == WIDE && at + 20 <= end;
        at += 4 + walk.little(at + 2, 2)) {
      if (walk.little(at, 2) == 1) {
        return walk.little(at + 12, 6);
      }
    }
    return stored;
  }

  /**
   * Where the next header lies. A member that does not state its size must be decoded to tell; the
   * others are decoded only to {@code check} them.
   */
  private static long afterMember(Walk walk, long header, boolean check) {
    int flags = walk.u8(header + 6);
    long method = (flags & 1) != 0 ? -1 : walk.little(header + 8, 2);
    long data = data(walk, header);
    boolean described = (flags & 8) != 0;
    long end = data + stored(walk, header);
    long crc = -1;
    if (method == 8 && (check || described)) {
      Decoders.Inflated inflated = Decoders.inflate(walk, data);
      walk.require(described || inflated.end() == end);
      end = inflated.end();
      crc = inflated.crc();
    } else if (described) {
      end = walk.find(DESCRIPTOR, data, data + WIDE);
      while (walk.little(end + 8, 4) != end - data) {
        end = walk.find(DESCRIPTOR, end + 1, data + WIDE);
      }
    }
    crc = method == 0 && check ? walk.crc32(data, end - data) : crc;
    long crcAt = !described ? header + 14 : walk.has(end, DESCRIPTOR) ? end + 4 : end;
    walk.require(crc < 0 || crc == walk.little(crcAt, 4));
    // A descriptor's two sizes have four bytes each, or eight.
    return !described ? end : walk.has(crcAt + 12, "PK") ? crcAt + 12 : crcAt + 20;
  }
}
