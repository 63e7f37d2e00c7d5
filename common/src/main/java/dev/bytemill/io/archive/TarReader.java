package dev.bytemill.io.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.system.FileNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Walks a tar archive: POSIX's ustar and pax, and GNU's forms. Commons Compress takes a cut archive
 * for a whole one, and accepts a header whose checksum is wrong.
 */
public final class TarReader {
  static final int BLOCK = 512;
  private static final String HEADER = "the tar header";
  private static final int MAX_EXTENDED = 16 << 20;
  private static final int MAX_NAME = 4096;

  private final Part file;
  private final Consumer<Member> members;

  /** What extended headers say of the next member. */
  private final Map<String, String> extended = new HashMap<>();

  private final List<String> sparseNumbers = new ArrayList<>();

  private TarReader(Part file, Consumer<Member> members) {
    this.file = file;
    this.members = members;
  }

  /** Whether some bytes start with a header, even a damaged one. */
  public static boolean startsArchive(byte[] head) {
    return head.length >= BLOCK
        && (Part.has(head, 257, "ustar\0" + "00")
            || Part.has(head, 257, "ustar  \0")
            || (head[0] != 0 && hasChecksum(head)));
  }

  /** Old writers summed signed bytes. */
  private static boolean hasChecksum(byte[] header) {
    long unsigned = 0;
    long signed = 0;
    for (int i = 0; i < BLOCK; i++) {
      byte b = i >= 148 && i < 156 ? (byte) ' ' : header[i];
      unsigned += b & 0xFF;
      signed += b;
    }
    long stated = number(header, 148, 8);
    return stated > 0 && header[148] >= 0 && (stated == unsigned || stated == signed);
  }

  /** A field in octal, or in GNU's base 256; -1 if it is neither, or is negative or too large. */
  static long number(byte[] header, int at, int length) {
    long value = 0;
    int i = at;
    if (header[at] == (byte) 0x80) {
      while (++i < at + length && value <= Mapped.MAX_SIZE) {
        value = value << 8 | (header[i] & 0xFF);
      }
      return value <= Mapped.MAX_SIZE ? value : -1;
    }
    while (i < at + length && header[i] == ' ') {
      i++;
    }
    for (; i < at + length && header[i] >= '0' && header[i] <= '7'; i++) {
      value = 8 * value + header[i] - '0';
    }
    return i == at + length || header[i] == 0 || header[i] == ' ' ? value : -1;
  }

  /**
   * Gives each member as it is found. Only zeros may follow the end mark, since a zeroed block
   * looks like one.
   */
  public static void read(Part file, Consumer<Member> members) {
    TarReader reader = new TarReader(file, members);
    boolean ended = false;
    for (long at = 0; ; ) {
      byte[] header = file.upTo(at, BLOCK);
      boolean zeros = Part.isZero(header, 0, header.length);
      if (header.length < BLOCK) {
        file.check(ended && zeros && reader.extended.isEmpty(), HEADER, at, "is missing");
        return;
      }
      if (ended && !zeros) {
        throw file.unsupported(
            "data after its end mark",
            at,
            "it is damaged, or several archives end to end, so extract it with tar -i");
      }
      ended = zeros;
      at = zeros ? at + BLOCK : reader.entry(header, at);
    }
  }

  /** Takes one header, and says where the next lies. */
  private long entry(byte[] header, long at) {
    file.check(hasChecksum(header), HEADER, at, "has a wrong checksum");
    char type = (char) (header[156] & 0xFF);
    long size = number(header, 124, 12);
    file.check(size >= 0, HEADER, at, "has no valid size");
    switch (type) {
      case 'L' -> extended.put("path", Part.text(extension(at, size), 0, (int) size));
      case 'x', 'X' -> readPax(extension(at, size), at, false);
      case 'g' -> readPax(extension(at, size), at, true);
      case 'K', 'V' -> {}
      case '0', '\0', '7', 'S', '1', '2', '3', '4', '5', '6', 'D' -> {
        long next =
            member(
                header,
                at,
                type,
                extended.containsKey("size") ? decimal(extended.get("size"), at) : size);
        extended.clear();
        sparseNumbers.clear();
        return next;
      }
      default ->
          throw file.unsupported("a member of type '" + type + "'", at, "extract it with tar");
    }
    return at + BLOCK + padded(size);
  }

  static long padded(long size) {
    return (size + BLOCK - 1) / BLOCK * BLOCK;
  }

  private byte[] extension(long at, long size) {
    if (size > MAX_EXTENDED) {
      throw file.unsupported("an extended header of over 16 MiB", at, "extract it with tar");
    }
    return file.big(at + BLOCK, (int) size, HEADER).array();
  }

  /** Each record is its own length, a space, a key, an equals sign, a value and a line feed. */
  private void readPax(byte[] bytes, long at, boolean global) {
    String text = new String(bytes, ISO_8859_1);
    for (int from = 0; from < bytes.length && bytes[from] != 0; ) {
      int space = text.indexOf(' ', from);
      int sign = text.indexOf('=', from);
      long end = space < 0 ? 0 : from + decimal(text.substring(from, space), at);
      file.check(
          space < sign && sign < end && end <= bytes.length && bytes[(int) end - 1] == '\n',
          HEADER,
          at,
          "has a broken record");
      String key = text.substring(space + 1, sign);
      String value = FileNames.decode(Arrays.copyOfRange(bytes, sign + 1, (int) end - 1));
      from = (int) end;
      boolean decisive = key.equals("path") || key.equals("size") || key.startsWith("GNU.sparse.");
      if ((global && decisive)
          || key.equals("SCHILY.realsize")
          || key.startsWith("GNU.volume.offset")) {
        throw file.unsupported("the header '" + key + "'", at, "extract it with tar");
      } else if (key.equals("GNU.sparse.offset") || key.equals("GNU.sparse.numbytes")) {
        TarHoles.checkCount(sparseNumbers.size() / 2, file, at);
        sparseNumbers.add(value);
      } else if (!global && (decisive || key.equals("mtime"))) {
        file.check(extended.size() < 32, HEADER, at, "has too many keys");
        extended.put(key, value);
      }
    }
  }

  private long decimal(@Nullable String text, long at) {
    return TarHoles.decimal(text, file, at);
  }

  private long member(byte[] header, long at, char type, long size) {
    String prefix = Part.has(header, 257, "ustar\0") ? Part.text(header, 345, 155) : "";
    String name =
        extended.getOrDefault(
            "GNU.sparse.name",
            extended.getOrDefault("path", Location.join(prefix, Part.text(header, 0, 100))));
    if (name.length() > MAX_NAME) {
      throw file.unsupported(
          "a name of over " + MAX_NAME + " characters", at, "extract it with tar");
    }
    String path = Member.plain(name);
    int mode = (int) Math.max(0, number(header, 100, 8)) & 0777;
    String time = extended.getOrDefault("mtime", "");
    long modified =
        time.matches("\\d{1,12}(\\.\\d*)?")
            ? (long) Double.parseDouble(time)
            : Math.max(0, number(header, 136, 12));
    boolean directory = type == '5' || type == 'D' || (name.endsWith("/") && size == 0);
    if (directory || (type >= '1' && type <= '6')) {
      members.accept(
          new Member(path, at, null, null, mode | (directory ? Member.DIRECTORY : 0), modified));
      return at + BLOCK + (type == 'D' ? padded(size) : 0);
    }
    TarHoles holes = new TarHoles(file, at, size);
    if (type == 'S') {
      holes.readOld(header);
    } else if (extended.keySet().stream().anyMatch(key -> key.startsWith("GNU.sparse."))) {
      holes.readPax(extended, sparseNumbers);
    }
    Input input = holes.content(path);
    members.accept(new Member(path, at, input, input, mode | Member.REGULAR, modified));
    return holes.next();
  }
}
