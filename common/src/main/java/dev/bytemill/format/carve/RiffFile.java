package dev.bytemill.format.carve;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * WAV, AVI and WebP, after the RIFF specification: chunks that fill the stated size, and those that
 * each form needs.
 */
final class RiffFile {
  private RiffFile() {}

  static long wav(Walk walk) {
    Map<String, Long> chunks = chunks(walk, 0, "fmt ");
    Long format = chunks.get("fmt ");
    walk.require(
        format != null
            && chunks.containsKey("data")
            && walk.little(format + 10, 2) > 0
            && walk.little(format + 12, 4) > 0);
    return end(walk, 0);
  }

  /** A file of over 1 GiB goes on in further RIFF chunks, as OpenDML describes. */
  static long avi(Walk walk) {
    walk.require(walk.has(12, "LIST") && walk.has(20, "hdrlavih"));
    walk.require(chunks(walk, 0, "hdrl").containsKey("movi"));
    long end = end(walk, 0);
    while (walk.peek(end + 11) == 'X' && walk.has(end, "RIFF") && walk.has(end + 8, "AVIX")) {
      walk.require(chunks(walk, end, "movi").containsKey("movi"));
      end = end(walk, end);
    }
    return end;
  }

  static long webp(Walk walk) {
    walk.require(
        (walk.has(12, "VP8 ") && walk.has(23, "\235\001\052"))
            || (walk.has(12, "VP8L") && walk.u8(20) == 0x2F)
            || walk.has(12, "VP8X\012\0\0\0"));
    walk.sure();
    Set<String> names = chunks(walk, 0, "").keySet();
    walk.require(names.contains("VP8 ") || names.contains("VP8L") || names.contains("ANMF"));
    return end(walk, 0);
  }

  private static long end(Walk walk, long start) {
    return start + 8 + walk.little(start + 4, 4);
  }

  /**
   * Where the first chunk of each name lies; a list counts by its type. The one named {@code
   * convincing} rules chance out.
   */
  private static Map<String, Long> chunks(Walk walk, long start, String convincing) {
    Map<String, Long> chunks = new HashMap<>();
    long end = end(walk, start);
    for (long at = start + 12; at < end; ) {
      long length = walk.little(at + 4, 4);
      walk.require(at + 8 + length <= end && chunks.size() < 1024);
      String name = name(walk, walk.has(at, "LIST") ? at + 8 : at);
      chunks.putIfAbsent(name, at);
      if (name.equals(convincing)) {
        walk.sure();
      }
      at += 8 + length + length % 2;
    }
    return chunks;
  }

  private static String name(Walk walk, long at) {
    char[] name = new char[4];
    for (int i = 0; i < name.length; i++) {
      name[i] = (char) walk.u8(at + i);
      walk.require(name[i] >= ' ' && name[i] <= '~');
    }
    return new String(name);
  }
}
