package dev.bytemill.format.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The chunks of a WAV file: RIFF, its big-endian form RIFX, or RF64, whose large sizes stand in a
 * ds64 chunk.
 */
final class Wav {
  private static final long NO_SIZE = 0xFFFFFFFFL;

  /** sox, arecord and others put a size near 2 GiB in a header that they cannot go back to. */
  private static final long STREAMED_FROM = 0x7FFF0000L;

  private static final long STREAMED_TO = 0x80000000L;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final Map<Long, String> FORMATS =
      Map.of(
          1L, "pcm",
          2L, "adpcm",
          3L, "float",
          6L, "alaw",
          7L, "mulaw",
          0x11L, "ima-adpcm",
          0x55L, "mp3");

  /** In these a block holds one frame, so the size tells how many there are. */
  private static final Set<Long> PLAIN = Set.of(1L, 3L, 6L, 7L);

  private final HeaderReader in;
  private final boolean big;
  private final Map<String, Long> wideSizes = new HashMap<>();
  private final Map<String, Span> first = new HashMap<>();

  private record Span(long offset, long length) {}

  private Wav(HeaderReader in) {
    this.in = in;
    this.big = in.has(0, "RIFX");
  }

  static boolean read(HeaderReader in) {
    String form =
        Stream.of("RIFF", "RIFX", "RF64", "BW64")
            .filter(magic -> in.has(0, magic))
            .findFirst()
            .orElse(null);
    if (form == null || (in.size() >= 12 && !in.has(8, "WAVE"))) {
      return false;
    }
    Wav wav = new Wav(in);
    wav.chunks();
    wav.describe(form);
    return true;
  }

  private void chunks() {
    Struct header = new Struct("id:bytes(4), size:u32", big);
    long declared = header.at(in.bytes(0, 12, "the WAV header"), 0).number("size");
    long at = 12;
    // Writers often get the outer size wrong, so it ends the walk only once the samples are found.
    while (at < in.size()
        && (at - 8 < wideSizes.getOrDefault("", declared) || !first.containsKey("data"))) {
      if (first.containsKey("data") && first.containsKey("fmt") && !isChunkAt(at)) {
        break;
      }
      Struct.Values chunk = header.read(in, at, "a chunk's header");
      String id = new String(chunk.raw("id"), ISO_8859_1).stripTrailing();
      if (!id.matches("[ -~]+")) {
        throw in.damaged(
            "a chunk",
            at,
            "has the bytes " + HexFormat.of().formatHex(chunk.raw("id")) + " for a name");
      }
      long size = chunk.number("size");
      at += header.length();
      if (size == NO_SIZE && wideSizes.containsKey(id)) {
        size = wideSizes.get(id);
      } else if (id.equals("data") && isStreamed(at, size)) {
        in.warn(
            "its data has no size, as when it was written to a pipe, so it is taken to run to the"
                + " end");
        size = in.size() - at;
      }
      in.add("wav", id, at, size);
      if (first.putIfAbsent(id, new Span(at, size)) == null && id.equals("ds64")) {
        wideSizes(at, size);
      }
      at += Math.min(size, in.size() - at);
      // Some writers leave out the byte that pads an odd size.
      at += size % 2 == 1 && !(isChunkAt(at) && !isChunkAt(at + 1)) ? 1 : 0;
    }
    if (at < in.size()) {
      in.warn(
          "the %s bytes from offset %s belong to no chunk"
              .formatted(in.size() - at, in.inFile(at)));
    }
  }

  private boolean isChunkAt(long at) {
    return in.holds(at, 8)
        && new String(in.bytes(at, 4, "a chunk's name"), ISO_8859_1).matches("[!-~][ -~]{3}");
  }

  private boolean isStreamed(long at, long size) {
    return size == NO_SIZE
        || (size >= STREAMED_FROM && size <= STREAMED_TO && !in.holds(at, size))
        || (size == 0 && at < in.size() && !isChunkAt(at));
  }

  /**
   * The format's tag is the first field of a GUID, whose bytes the writers of RIFX order in three
   * ways.
   */
  private long subformat(long at) {
    long field = new Struct("tag:u32", big).read(in, at, "the fmt chunk").number("tag");
    long high = field >>> 16;
    return !big || high == 0
        ? field
        : FORMATS.containsKey(high)
            ? high
            : Integer.toUnsignedLong(Integer.reverseBytes((int) field));
  }

  private void wideSizes(long at, long size) {
    Struct fixed = new Struct("riff:u64, data:u64, pad(8)", false);
    Struct.Values sizes = fixed.read(in, at, "the ds64 chunk");
    wideSizes.put("", sizes.number("riff"));
    wideSizes.put("data", sizes.number("data"));
    Struct entry = new Struct("id:bytes(4), size:u64", false);
    byte[] bytes = in.bytes(at, Math.min(size, 1 << 16), "the ds64 chunk");
    for (int i = fixed.length() + 4; i + entry.length() <= bytes.length; i += entry.length()) {
      wideSizes.putIfAbsent(
          entry.at(bytes, i).text("id", ISO_8859_1).stripTrailing(),
          entry.at(bytes, i).number("size"));
    }
  }

  private void describe(String form) {
    Span format = first.get("fmt");
    Span data = first.get("data");
    Struct struct = new Struct("tag:u16, channels:u16, rate:u32, pad(4), block:u16, bits:u16", big);
    if (format == null || format.length < struct.length() || data == null) {
      throw in.damaged(
          "the WAV file",
          0,
          "lacks a whole " + (format != null && data == null ? "data" : "fmt") + " chunk");
    }
    Struct.Values values = struct.read(in, format.offset, "the fmt chunk");
    long tag =
        values.number("tag") == EXTENSIBLE && format.length >= 40
            ? subformat(format.offset + 24)
            : values.number("tag");

    long frame = values.number("channels") * ((values.number("bits") + 7) / 8);
    boolean framed = PLAIN.contains(tag) && frame > 0;
    if (framed && frame != values.number("block")) {
      in.warn(
          "its block size is %s, but its channels and bits make %s, by which the frames are counted"
              .formatted(values.number("block"), frame));
    }
    HeaderReader.Details details =
        in.add("wav", null, 0, in.size())
            .with("container", form)
            .with("format", FORMATS.getOrDefault(tag, "0x" + Long.toHexString(tag)))
            .with("channels", values.number("channels"))
            .with("rate", values.number("rate"))
            .with("bits", values.number("bits"))
            .with("endian", big ? "big" : "little");
    if (framed) {
      details.with("frames", data.length / frame);
    }
  }
}
