package dev.bytemill.kernel.records.framing;

import dev.bytemill.kernel.Longs;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.kernel.records.spec.RecordView;
import dev.bytemill.simd.Words;
import dev.bytemill.split.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of z/OS's formats VB and VBS. A spanned record belongs to the block of its first
 * segment. Each block is checked against the first segment of the next, so that no stray one
 * passes.
 */
final class BlockFramer extends Framer {

  private static final int HEADER = RecordFraming.HEADER;

  /**
   * In a segment's third byte: that its record goes on in the next segment, or began in an earlier
   * one.
   */
  private static final int GOES_ON = 1;

  private static final int CONTINUES = 2;

  private final Longs starts = new Longs();
  private byte[] joined = new byte[0];
  private byte[] buffer = joined;

  BlockFramer(Decoding decoding) {
    super(decoding);
  }

  private int blockSize(byte[] bytes, int at, int limit) {
    if (limit - at < HEADER) {
      return CUT;
    }
    boolean extended =
        bytes[at] == Byte.MIN_VALUE
            && !framing.littleEndian()
            && (bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) != 0
            && bytes[at + 1] <= 4
            && bytes[at + 1] >= 0;
    int size =
        extended
            ? Integer.reverseBytes(Words.getInt(bytes, at)) & Integer.MAX_VALUE
            : described(bytes, at);
    if (size < 2 * HEADER
        || size > RecordFraming.MAX_BLOCK
        || (!extended && (bytes[at + 2] | bytes[at + 3]) != 0)) {
      return badIfAsked(
          () ->
              "the bytes "
                  + hex(bytes, at)
                  + " are no block descriptor word; check --framing, and that the file is"
                  + " undamaged");
    }
    return size > limit - at ? CUT : size;
  }

  @Override
  int measure(byte[] bytes, int at, int limit, boolean firstOfFile) {
    buffer = bytes;
    starts.clear();
    int size = blockSize(bytes, at, limit);
    int end = at + size;
    int open = 0;
    for (int segment = at + HEADER; segment < end; segment += described(bytes, segment)) {
      int code = bytes[segment + 2];
      boolean first = segment == at + HEADER;
      if (end - segment < HEADER
          || described(bytes, segment) < HEADER
          || described(bytes, segment) > end - segment
          || (code & ~3) != 0
          || bytes[segment + 3] != 0) {
        return bad(
            "the bytes "
                + hex(bytes, segment)
                + ", "
                + (segment - at)
                + " into the block, are no descriptor word that fits it; check --framing");
      } else if ((!first || firstOfFile) && (open != 0) != ((code & CONTINUES) != 0)) {
        return bad(
            "the segments of a spanned record are out of order, "
                + (segment - at)
                + " bytes into the block; get a whole copy");
      } else if ((code & CONTINUES) == 0) {
        int length = join(bytes, segment, end, limit, null);
        if (length < 0) {
          return length;
        }
        starts.add(segment);
      }
      open = code & GOES_ON;
    }
    if (size > 0
        && open == 0
        && limit - end >= 2 * HEADER
        && (bytes[end + HEADER + 2] & ~GOES_ON) == CONTINUES) {
      return bad(
          "the next block continues a record that this one does not begin; get a whole copy");
    }
    return size;
  }

  /**
   * The length of the record whose first segment is at an index. Its bytes are copied if there is a
   * target.
   */
  private int join(byte[] bytes, int first, int blockEnd, int limit, byte @Nullable [] target) {
    int length = 0;
    for (int segment = first, end = blockEnd; ; ) {
      int size = described(bytes, segment) - HEADER;
      if (size < 0
          || size + HEADER > end - segment
          || (segment != first && (bytes[segment + 2] & CONTINUES) == 0)) {
        return bad(
            "a spanned record that starts in this block has no last segment; get a whole copy");
      } else if (length + size > longest) {
        return tooLong((long) length + size);
      } else if (target != null) {
        System.arraycopy(bytes, segment + HEADER, target, length, size);
      }
      length += size;
      if ((bytes[segment + 2] & GOES_ON) == 0) {
        return length;
      }
      segment += size + HEADER;
      if (segment == end) {

        int next = blockSize(bytes, end, limit);
        if (next < 0) {
          return next;
        } else if (end - first
            > 2 * longest + RecordFraming.MAX_DESCRIBED - RecordFraming.MAX_BLOCK / 8) {
          return bad(
              "a spanned record has so many segments that its headers outweigh it; check"
                  + " --framing");
        }
        segment += HEADER;
        end += next;
      }
    }
  }

  @Override
  int longestUnit() {
    return RecordFraming.MAX_BLOCK;
  }

  @Override
  int records() {
    return starts.size();
  }

  @Override
  void select(RecordView view, int number, int size, int limit) {
    int segment = (int) starts.get(number);
    int block = view.at;
    view.offset += segment - block;
    view.dataOffset = view.offset + HEADER;
    view.at = segment + HEADER;
    view.length = described(buffer, segment) - HEADER;
    if ((buffer[segment + 2] & GOES_ON) != 0) {
      joined = joined.length == 0 ? new byte[longest + Chunk.PADDING] : joined;
      view.length = join(buffer, segment, block + size, limit, joined);
      view.bytes = joined;
      view.at = 0;
    }
  }
}
