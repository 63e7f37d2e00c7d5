package dev.bytemill.io.image;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Spans;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A raw image in files whose suffixes count up from 000, 001 or 00. */
public final class SplitRaw {
  private SplitRaw() {}

  /**
   * How many digits a name has after its last dot, if they start with 0 as a first segment's do;
   * otherwise 0.
   */
  public static int width(String name) {
    int dot = name.lastIndexOf('.');
    for (int i = dot + 1; i < name.length(); i++) {
      if (name.charAt(i) < '0' || name.charAt(i) > '9') {
        return 0;
      }
    }
    int width = name.length() - dot - 1;
    return dot > 0 && width >= 2 && width <= 9 && name.charAt(dot + 1) == '0' ? width : 0;
  }

  /**
   * Whether a file is one of several such segments. With two digits, as dates have, there must be a
   * 00.
   */
  public static boolean isSegment(Input file, Neighbours neighbours) {
    String name = Neighbours.lastName(file);
    int width = width(name);
    if (width == 0) {
      return false;
    }
    NavigableMap<Long, String> all = numbered(name, neighbours);
    return all.size() > 1 && (width > 2 || all.containsKey(0L));
  }

  /**
   * Whether a file is a segment at any place. It looks at the neighbours only for a numbered name.
   */
  public static boolean isAnySegment(Input file, Neighbours neighbours) {
    return follows(file, neighbours) || isSegment(file, neighbours);
  }

  /** Whether the segment before this one is there. It is quicker than {@link #isSegment}. */
  public static boolean follows(Input file, Neighbours neighbours) {
    String name = Neighbours.lastName(file);
    int width = width(name);
    long number = width < 3 ? 0 : Long.parseLong(name.substring(name.length() - width));
    return number > 0 && neighbours.names().contains(name(name, width, number - 1));
  }

  private static String name(String like, int width, long number) {
    return like.substring(0, like.length() - width)
        + String.format(Locale.ROOT, "%0" + width + "d", number);
  }

  private static NavigableMap<Long, String> numbered(String name, Neighbours neighbours) {
    int width = width(name);
    String stem = name.substring(0, name.length() - width);
    NavigableMap<Long, String> all = new TreeMap<>();
    for (String other : neighbours.names().subSet(stem + "0", stem + ":")) {
      String digits = other.substring(stem.length());
      if (digits.length() >= width
          && digits.matches("\\d{1,9}")
          && other.equals(name(name, width, Long.parseLong(digits)))) {
        all.put(Long.parseLong(digits), other);
      }
    }
    // After 89, GNU split goes on with 9000.
    if (width == 2 && all.containsKey(9000L) && !all.containsKey(90L)) {
      for (long number : List.copyOf(all.subMap(9000L, 9900L).keySet())) {
        all.put(number - 9000 + 90, requireNonNull(all.remove(number)));
      }
    }
    return all;
  }

  /**
   * Whether a file may be the first of some pieces, though such names as often mean dates or other
   * files.
   */
  public static boolean mayStartPieces(Input file, Neighbours neighbours) {
    String name = Neighbours.lastName(file);
    return (name.endsWith(".01") || name.endsWith(".aa"))
        && neighbours
            .names()
            .contains(name.substring(0, name.length() - 1) + (name.endsWith("1") ? '2' : 'b'));
  }

  /** For a segment that is not the first. */
  public static Failure notFirst(Input file) {
    return Failure.unreadable(
        file.name()
            + ": it is a later segment of an image, and holds no offset 0; name the first segment");
  }

  static Disk open(Disk.Opener image) {
    Input first = image.file.file();
    String name = Neighbours.lastName(first);
    NavigableMap<Long, String> all = numbered(name, image.neighbours);
    if (!all.firstEntry().getValue().equals(name)) {
      throw notFirst(first);
    }
    List<Spans.Span> spans = new ArrayList<>();
    long size = 0;
    for (long number = Math.min(1, all.firstKey()); number <= all.lastKey(); number++) {
      String next = all.get(number);
      if (next == null) {
        throw Failure.unreadable(
            "%s: the segment %s, at offset %s of the disk, is missing; put all segments in one directory"
                .formatted(first.name(), name(name, width(name), number), size));
      }
      Input segment = spans.isEmpty() ? first : image.neighbours.get(next);
      if (!spans.isEmpty()) {
        image.segments.add(segment);
      }
      if (number < all.lastKey()
          ? segment.end() != first.end()
          : segment.end() > first.end() || segment.end() == 0) {
        throw Failure.unreadable(
            "%s: it ends at offset %s, but the first segment at %s, so one is cut short or out of place; if that is right, use copy --join"
                .formatted(segment.name(), segment.end(), first.end()));
      }
      spans.add(new Spans.Span(size, segment.end(), segment, 0));
      size += segment.end();
    }
    return image.disk(ContainerKind.SPLIT, size, new Spans(first, spans));
  }
}
