package dev.bytemill.io.image;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Part;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Adler32;
import org.jspecify.annotations.Nullable;

/** Walks the sections of an E01 image's segments, and checks that they make one whole image. */
final class EwfSegments {
  private static final int FILE_HEADER = 13;
  private static final int DESCRIPTOR = 76;
  private static final int TABLE_HEADER = 24;
  private static final int VOLUME = 1048;

  /** The volume section of SMART's variant, whose tables have no checksum. */
  private static final int SMART_VOLUME = 90;

  private static final int MAX_CHUNK = 16 << 20;
  private static final int MAX_TABLE = 1 << 20;
  private static final int MAX_TABLES = 1 << 20;
  private static final String SECTION = "the section";
  private static final String ADVICE = "convert it with ewfexport";

  private final Disk.Opener image;
  private final List<Ewf.Table> tables = new ArrayList<>();
  private final Map<String, String> digests = new TreeMap<>();
  private @Nullable ByteBuffer volume;
  private long volumeAt;
  private long chunks;

  private EwfSegments(Disk.Opener image) {
    this.image = image;
  }

  static Disk open(Disk.Opener image) {
    EwfSegments reader = new EwfSegments(image);
    for (Part segment = image.file; reader.walk(segment); ) {
      segment = image.parts.of(reader.next(segment));
    }
    return reader.disk();
  }

  /** Some bytes that their Adler-32 follows. */
  static ByteBuffer summed(Part file, long offset, int length, String what) {
    ByteBuffer bytes = file.little(offset, length + Integer.BYTES, what);
    Adler32 sum = new Adler32();
    sum.update(Part.array(bytes), 0, length);
    file.check(sum.getValue() == Part.u32(bytes, length), what, offset, "has a wrong checksum");
    return bytes;
  }

  /** After E99 come EAA to EZZ, and then FAA. */
  static String suffix(char letter, int number) {
    int n = number - 100;
    char a = Character.isUpperCase(letter) ? 'A' : 'a';
    return n < 0
        ? String.format(Locale.ROOT, "%c%02d", letter, number)
        : "" + (char) (letter + n / (26 * 26)) + (char) (a + n / 26 % 26) + (char) (a + n % 26);
  }

  private Input next(Part last) {
    String first = Neighbours.lastName(image.file.file());
    if (!first.matches("(?s).*[A-Za-z]01")) {
      throw image.file.unsupported(
          "further segments but no suffix such as .E01",
          FILE_HEADER,
          "give the segments their first names back");
    }
    int letter = first.length() - 3;
    String suffix = suffix(first.charAt(letter), image.segments.size() + 1);
    for (String spelling :
        List.of(suffix, suffix.toLowerCase(Locale.ROOT), suffix.toUpperCase(Locale.ROOT))) {
      if (image.neighbours.names().contains(first.substring(0, letter) + spelling)) {
        Input segment = image.neighbours.get(first.substring(0, letter) + spelling);
        image.segments.add(segment);
        return segment;
      }
    }
    throw Failure.unreadable(
        "%s: it goes on after offset %s in %s, which is missing; put all segments in one directory"
            .formatted(last.file().name(), last.size(), first.substring(0, letter) + suffix));
  }

  /** Says whether another segment follows. */
  private boolean walk(Part file) {
    ByteBuffer header = file.little(0, FILE_HEADER, "the header");
    file.check(
        ContainerKind.of(Part.array(header)) == ContainerKind.E01,
        "the header",
        0,
        "is not that of an E01 segment");
    int number = header.getChar(9);
    if (number != image.segments.size()) {
      throw Failure.unreadable(
          "%s: by offset 9 it is segment %s, not %s; name the first segment, and check that none was renamed"
              .formatted(file.file().name(), number, image.segments.size()));
    }
    long dataStart = 0;
    long dataEnd = 0;
    for (long at = FILE_HEADER; ; ) {
      ByteBuffer section = summed(file, at, DESCRIPTOR - Integer.BYTES, SECTION);
      String type = Part.text(Part.array(section), 0, 16);
      if (type.equals("next") || type.equals("done")) {
        return type.equals("next");
      }
      long body = at + DESCRIPTOR;
      long end = section.getLong(16);
      file.check(end >= body, SECTION, at, "points backwards");
      file.require(at, end - at, SECTION);
      switch (type) {
        case "volume", "disk", "data" -> volume(file, body, end - body);
        case "sectors" -> {
          dataStart = body;
          dataEnd = end;
        }
        // Without a section of sectors, the chunks follow their table.
        case "table" ->
            table(file, body, dataEnd == 0 ? body : dataStart, dataEnd == 0 ? end : dataEnd);
        case "hash" -> digest("md5", summed(file, body, 32, "the digest"), 0, 16);
        case "digest" -> {
          ByteBuffer both = summed(file, body, 76, "the digest");
          digest("md5", both, 0, 16);
          digest("sha1", both, 16, 20);
        }
        case "error2" -> errors(Part.u32(summed(file, body, 516, "the list of errors"), 0));
        case "header", "header2", "xheader", "xhash", "table2", "session" -> {}
        default -> throw file.unsupported("a section of type '" + type + "'", at, ADVICE);
      }
      at = end;
    }
  }

  private void errors(long ranges) {
    if (ranges > 0) {
      image.details.put("acquisition_errors", ranges);
      image.warn(
          ranges
              + " range(s) of the disk could not be read when the image was made, and hold filler;"
              + " ewfinfo lists them");
    }
  }

  /** Later segments repeat it, and so show which image they belong to. */
  private void volume(Part file, long at, long length) {
    int size = length >= VOLUME ? VOLUME : SMART_VOLUME;
    // Some of Logicube's devices leave the checksum out.
    boolean summed = file.little(at + size, Integer.BYTES, "the volume").getInt() != 0;
    ByteBuffer found =
        summed
            ? summed(file, at, size, "the volume")
            : file.little(at, size + Integer.BYTES, "the volume");
    if (volume == null) {
      volume = found;
      volumeAt = at;
    } else if (differs(found, volume, 4, 8)
        || differs(found, volume, 16, 24)
        || (size == VOLUME && differs(found, volume, 64, 80))) {
      throw Failure.unreadable(
          "%s: by offset %s it is a segment of another image than %s; put the right one in its place"
              .formatted(file.file().name(), at, image.file.file().name()));
    }
  }

  /** A copy may leave a field empty. */
  private static boolean differs(ByteBuffer copy, ByteBuffer first, int from, int to) {
    return !Part.isZero(Part.array(copy), from, to)
        && !Arrays.equals(Part.array(copy), from, to, Part.array(first), from, to);
  }

  private void table(Part file, long at, long dataStart, long dataEnd) {
    ByteBuffer header = summed(file, at, TABLE_HEADER - Integer.BYTES, "the table of chunks");
    long count = Part.u32(header, 0);
    if (count > MAX_TABLE || tables.size() == MAX_TABLES) {
      throw file.unsupported("over a million tables, or chunks in one", at, ADVICE);
    }
    long base = header.getLong(8);
    file.check(
        volume != null && base >= 0 && base <= file.size(),
        "the table of chunks",
        at,
        "is out of place");
    if (count > 0) {
      tables.add(
          new Ewf.Table(
              chunks,
              (int) count,
              image.segments.size() - 1,
              at + TABLE_HEADER,
              base,
              dataStart,
              dataEnd,
              requireNonNull(volume).capacity() > VOLUME));
      chunks += count;
    }
  }

  private void digest(String algorithm, ByteBuffer section, int at, int length) {
    if (!Part.isZero(Part.array(section), at, at + length)) {
      digests.put(algorithm, HexFormat.of().formatHex(Part.array(section), at, at + length));
    }
  }

  private Disk disk() {
    Part first = image.file;
    first.check(volume != null, "the volume", FILE_HEADER, "is missing");
    ByteBuffer fields = requireNonNull(volume);
    long sector = Part.u32(fields, 12);
    long chunkSize = sector * fields.getInt(8);
    first.check(
        chunkSize > 0 && chunkSize <= MAX_CHUNK,
        "the volume",
        volumeAt,
        "states chunks of " + chunkSize + " bytes");
    long size =
        image.size(
            fields.capacity() > VOLUME ? fields.getLong(16) : Part.u32(fields, 16),
            sector,
            volumeAt);
    first.check(
        chunks == Part.u32(fields, 4)
            && chunks * chunkSize >= size
            && (chunks - 1) * chunkSize <= size,
        "the volume",
        volumeAt,
        "does not agree with the " + chunks + " chunks of the tables");
    image.details.putAll(digests);
    return image.disk(
        ContainerKind.E01, size, new Ewf(image.segments, (int) chunkSize, tables, digests));
  }
}
