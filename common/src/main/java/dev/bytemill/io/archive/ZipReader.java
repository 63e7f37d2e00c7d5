package dev.bytemill.io.archive;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Spans;
import dev.bytemill.io.system.FileNames;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Walks the central directory of a zip archive (PKWARE's APPNOTE). Commons Compress would hold all
 * of it in memory, and stops without a word at a damaged entry.
 */
public final class ZipReader {
  private static final String END = "the zip archive's end record";
  private static final String ENTRY = "the zip directory's entry";

  private static final int END_BYTES = 22;
  private static final int ENTRY_BYTES = 46;
  private static final long WIDE = 0xFFFFFFFFL;

  private final Part file;

  /** Where each member ends, by where it starts. Members that share bytes make a bomb. */
  private final NavigableMap<Long, Long> taken = new TreeMap<>();

  private long directory;
  private long directoryEnd;
  private long count;
  private boolean zip64;

  private ZipReader(Part file) {
    this.file = file;
  }

  /** One member, as the directory has it. */
  private record Listed(
      long at, ByteBuffer fixed, byte[] name, long size, long stored, long header, long modified) {}

  /**
   * Gives the members in the order of the directory. {@code count} hears of each before any is
   * given.
   */
  public static void read(Part file, Runnable count, Consumer<Member> members) {
    ZipReader reader = new ZipReader(file);
    reader.readEnd();
    // The directory is read first, so that an archive inside a stream is not read back and forth.
    List<Listed> all = new ArrayList<>();
    for (long at = reader.directory; at != reader.directoryEnd; ) {
      count.run();
      at = reader.entry(at, all);
    }
    // Old writers let the 16 bits of the count wrap.
    file.check(
        reader.count == (reader.zip64 ? all.size() : all.size() & 0xFFFF),
        END,
        reader.directoryEnd,
        "counts other members than there are");
    for (int i = 0; i < all.size(); i++) {
      members.accept(reader.member(all.get(i)));
    }
  }

  private void readEnd() {
    int length = (int) Math.min(file.size(), END_BYTES + 0xFFFF);
    long start = file.size() - length;
    ByteBuffer tail = file.little(start, length, END);
    int at = length - END_BYTES;
    while (at >= 0 && !isEnd(tail, at)) {
      at--;
    }
    file.check(at >= 0, END, file.size(), "is missing");
    directoryEnd = start + at;
    count = tail.getChar(at + 10);
    long size = Part.u32(tail, at + 12);
    directory = Part.u32(tail, at + 16);
    long disk = tail.getChar(at + 4);
    zip64 = directoryEnd >= 20 && Part.has(file.upTo(directoryEnd - 20, 4), 0, "PK\6\7");
    if (zip64) {
      directoryEnd = file.little(directoryEnd - 12, 8, END).getLong();
      ByteBuffer wide = file.little(directoryEnd, 56, END);
      file.check(Part.has(Part.array(wide), 0, "PK\6\6"), END, directoryEnd, "is missing");
      disk = wide.getInt(16);
      count = wide.getLong(32);
      size = wide.getLong(40);
      directory = wide.getLong(48);
    }
    if (disk != 0) {
      throw file.unsupported(
          "the end of a zip archive in several files", directoryEnd, "join them with zip -s 0");
    }
    file.check(
        size >= 0 && directory == directoryEnd - size,
        END,
        directoryEnd,
        "does not follow the directory");
  }

  /** After its comment, only the padding of a block or of a text transfer may follow. */
  private static boolean isEnd(ByteBuffer tail, int at) {
    int end = at + END_BYTES + tail.getChar(at + 20);
    return tail.getInt(at) == 0x06054b50
        && end <= tail.capacity()
        && IntStream.range(end, tail.capacity())
            .allMatch(i -> "\0\r\n\032".indexOf(tail.get(i)) >= 0);
  }

  private long entry(long at, List<Listed> all) {
    ByteBuffer fixed = file.little(at, ENTRY_BYTES, ENTRY);
    long extraAt = at + ENTRY_BYTES + fixed.getChar(28);
    long next = extraAt + fixed.getChar(30) + fixed.getChar(32);
    file.check(
        Part.has(Part.array(fixed), 0, "PK\1\2") && next <= directoryEnd, ENTRY, at, "is not one");
    long[] values = {Part.u32(fixed, 24), Part.u32(fixed, 20), Part.u32(fixed, 42)};
    long modified = dosTime(fixed.getChar(14), fixed.getChar(12));
    ByteBuffer extra = file.little(extraAt, fixed.getChar(30), ENTRY);
    while (extra.remaining() >= 4) {
      int id = extra.getChar();
      int length = Math.min(extra.getChar(), extra.remaining());
      ByteBuffer field = extra.slice(extra.position(), length).order(ByteOrder.LITTLE_ENDIAN);
      extra.position(extra.position() + length);
      for (int i = 0; id == 1 && i < values.length; i++) {
        values[i] =
            values[i] == WIDE && field.remaining() >= Long.BYTES ? field.getLong() : values[i];
      }
      modified =
          id == 0x5455 && length >= 5 && (field.get(0) & 1) != 0 ? Part.u32(field, 1) : modified;
    }
    file.check(values[0] >= 0 && values[0] <= Mapped.MAX_SIZE, ENTRY, at, "has no valid size");
    all.add(
        new Listed(
            at,
            fixed,
            file.big(at + ENTRY_BYTES, fixed.getChar(28), ENTRY).array(),
            values[0],
            values[1],
            values[2],
            modified));
    return next;
  }

  /** MS-DOS kept local time. Fields that are out of range carry over. */
  private static long dosTime(int date, int time) {
    return LocalDateTime.of(1980 + (date >> 9), 1, 1, 0, 0)
        .plusMonths((date >> 5 & 15) - 1L)
        .plusDays((date & 31) - 1L)
        .plusSeconds(3600L * (time >> 11) + 60L * (time >> 5 & 63) + 2L * (time & 31))
        .atZone(ZoneId.systemDefault())
        .toEpochSecond();
  }

  private Member member(Listed entry) {
    String name = FileNames.decode(entry.name);
    String path = Member.plain(name);
    int mode = entry.fixed.get(5) == 3 ? entry.fixed.getChar(40) : 0;
    int type = mode & Member.TYPE;
    // Info-ZIP marks what it read from a pipe as one, so only a link has bytes that are no data.
    if ((name.endsWith("/") && entry.size == 0) || type == 0120000) {
      return new Member(
          path,
          entry.header,
          null,
          null,
          name.endsWith("/") ? Member.DIRECTORY | (mode & 0777) : mode,
          entry.modified);
    }
    ByteBuffer local = file.little(entry.header, 30, "the member's header");
    file.check(
        Part.has(Part.array(local), 0, "PK\3\4"),
        "the member's header",
        entry.header,
        "is not one");
    long data = entry.header + 30 + local.getChar(26) + local.getChar(28);
    file.require(data, entry.stored, "the member");
    Map.Entry<Long, Long> before = taken.lowerEntry(data + entry.stored);
    file.check(
        data + entry.stored <= directory && (before == null || before.getValue() <= entry.header),
        "the member",
        entry.header,
        "overlaps another");
    taken.put(entry.header, data + entry.stored);
    int method = entry.fixed.getChar(10);
    boolean encrypted = (entry.fixed.getChar(8) & 1) != 0;
    if (encrypted || !ZipData.METHODS.contains(method)) {
      Input refused =
          Member.content(
              file.file(),
              path,
              entry.header,
              entry.size,
              new RefusedMember(
                  file.file(),
                  entry.header,
                  encrypted
                      ? "the encrypted member " + path
                      : "the member " + path + " of compression method " + method));
      return new Member(path, entry.header, refused, refused, 0, entry.modified);
    }
    long crc = Part.u32(entry.fixed, 16);
    file.check(
        (method != 0 || entry.size == entry.stored) && (entry.size > 0 || crc == 0),
        ENTRY,
        entry.at,
        "has a wrong size");
    Input archive = file.file();
    Input checked =
        Member.content(
            archive,
            path,
            entry.header,
            entry.size,
            new ZipData(archive, data, entry.stored, entry.size, method, crc));
    Input seekable =
        method == 0
            ? Member.content(
                archive, path, entry.header, entry.size, Spans.of(archive, data, entry.size))
            : checked;
    return new Member(
        path,
        entry.header,
        checked,
        seekable,
        mode == 0 ? 0 : Member.REGULAR | (mode & 0777),
        entry.modified);
  }
}
