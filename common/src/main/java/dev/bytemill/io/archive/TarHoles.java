package dev.bytemill.io.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Spans;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Where the data of one tar member lies. GNU tar has four ways to leave a file's holes out. */
final class TarHoles {
  private static final String MAP = "the map of the sparse member";
  private static final int MAX_RANGES = 1_000_000;

  private final Part file;
  private final long header;

  /** The offset and the length of each range that holds data; null if the member is not sparse. */
  private @Nullable List<Long> ranges;

  private long data;
  private long stored;
  private long size;

  TarHoles(Part file, long header, long stored) {
    this.file = file;
    this.header = header;
    this.data = header + TarReader.BLOCK;
    this.stored = stored;
    this.size = stored;
  }

  static long decimal(@Nullable String text, Part file, long at) {
    if (text == null || !text.matches("\\d{1,16}") || Long.parseLong(text) > Mapped.MAX_SIZE) {
      throw file.damaged(
          "the tar header", at, "has a number that is missing, invalid or over 1 PiB");
    }
    return Long.parseLong(text);
  }

  static void checkCount(long count, Part file, long at) {
    if (count > MAX_RANGES) {
      throw file.unsupported("a member with over a million holes", at, "extract it with tar");
    }
  }

  /** The header has four ranges, and further blocks have 21 each. */
  void readOld(byte[] first) {
    List<Long> numbers = new ArrayList<>();
    size = TarReader.number(first, 483, 12);
    byte[] block = first;
    for (int from = 386, to = 482; ; from = 0, to = 504) {
      for (int at = from; at < to && block[at - (at - from) % 24] != 0; at += 12) {
        numbers.add(TarReader.number(block, at, 12));
      }
      if (block[to] == 0) {
        break;
      }
      checkCount(numbers.size() / 2, file, header);
      block = file.big(data, TarReader.BLOCK, MAP).array();
      data += TarReader.BLOCK;
    }
    ranges = numbers;
  }

  /**
   * Version 0.0 has a key for each number, 0.1 one key for all, and 1.0 puts them before the data.
   */
  void readPax(Map<String, String> keys, List<String> single) {
    size =
        decimal(
            keys.getOrDefault("GNU.sparse.realsize", keys.get("GNU.sparse.size")), file, header);
    String major = keys.getOrDefault("GNU.sparse.major", "0");
    String map = keys.get("GNU.sparse.map");
    if (major.equals("0")) {
      if (map != null) {
        checkCount(map.chars().filter(c -> c == ',').count() / 2, file, header);
      }
      ranges =
          (map == null ? single : List.of(map.split(",", 0)))
              .stream().map(text -> decimal(text, file, header)).toList();
    } else if (major.equals("1")) {
      long start = data;
      long count = line();
      checkCount(count, file, header);
      ranges = LongStream.range(0, 2 * count).mapToObj(i -> line()).toList();
      data = TarReader.padded(data);
      stored -= data - start;
    } else {
      throw file.unsupported("a sparse member of version " + major, header, "extract it with tar");
    }
  }

  private long line() {
    String text = new String(file.upTo(data, 20), ISO_8859_1);
    int end = Math.max(0, text.indexOf('\n'));
    data += end + 1;
    return decimal(text.substring(0, end), file, header);
  }

  Input content(String path) {
    Input archive = file.file();
    file.require(data, stored, "the member");
    List<Long> numbers = ranges == null ? List.of(0L, stored) : ranges;
    List<Spans.Span> spans = new ArrayList<>();
    long offset = data;
    long reached = 0;
    for (int i = 0; i + 1 < numbers.size(); i += 2) {
      file.check(
          numbers.get(i) >= reached && numbers.get(i + 1) >= 0, MAP, header, "is out of order");
      spans.add(new Spans.Span(numbers.get(i), numbers.get(i + 1), archive, offset));
      reached = numbers.get(i) + numbers.get(i + 1);
      offset += numbers.get(i + 1);
    }
    file.check(
        numbers.size() % 2 == 0 && reached <= size && offset - data == stored,
        MAP,
        header,
        "does not add up");
    return Member.content(archive, path, header, size, new Spans(archive, List.copyOf(spans)));
  }

  /** Where the next header lies. */
  long next() {
    return data + TarReader.padded(stored);
  }
}
