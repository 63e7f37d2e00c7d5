package dev.bytemill.kernel.search;

import dev.bytemill.simd.Simd;
import dev.bytemill.split.Chunk;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What a row shows of a hit, besides where it is.
 *
 * @param context bytes to keep on both sides, or {@link #NO_CONTEXT}
 * @param text whether it shows the hit's own bytes
 * @param line whether it shows the hit's line, and the number of that
 */
public record HitDetail(int context, boolean text, boolean line) implements Serializable {
  public static final int NO_CONTEXT = -1;
  public static final int MAX_CONTEXT = 64 * 1024;
  public static final HitDetail NONE = new HitDetail(NO_CONTEXT, false, false);

  /** A line is cut this many bytes before its hit, and as many after. */
  static final int LINE_MARGIN = 4096;

  public boolean hasContext() {
    return context != NO_CONTEXT;
  }

  public boolean needsBytes() {
    return hasContext() || text || line;
  }

  /** One byte more tells whether a CR at the margin belongs to a line end. */
  int margin() {
    return Math.max(context, line ? LINE_MARGIN + 1 : 0);
  }

  String fingerprint() {
    return context + (text ? " text" : "") + (line ? " line" : "");
  }

  /** The bytes that are needed of a hit in a chunk. */
  Hits.Surroundings surroundings(Chunk chunk, int start, int end, long linesBefore) {
    byte[] bytes = chunk.bytes();
    int first = Math.max(chunk.floor(), start - Math.max(context, 0));
    int last = Math.min(chunk.limit(), end + Math.max(context, 0));
    if (line) {
      first = Math.min(first, lineStart(bytes, chunk.floor(), start));
      last = Math.max(last, Math.min(chunk.limit(), lineEnd(bytes, end, end, chunk.limit()) + 2));
    }
    return new Hits.Surroundings(
        Arrays.copyOfRange(bytes, first, last), start - first, end - first, linesBefore);
  }

  /** Where the line of a hit starts, or is cut. */
  public static int lineStart(byte[] bytes, int floor, int hitStart) {
    int first = Math.max(floor, hitStart - LINE_MARGIN);
    int at = hitStart;
    while (at > first && bytes[at - 1] != '\n') {
      at--;
    }
    return at;
  }

  /** Where the line in which a hit starts has its LF or CRLF, or is cut. */
  public static int lineEnd(byte[] bytes, int hitStart, int hitEnd, int limit) {
    int last = Math.min(limit, hitEnd + LINE_MARGIN + 1);
    int at = Simd.LOOPS.indexOf(bytes, hitStart, last, (byte) '\n');
    return at == last
        ? Math.min(last, hitEnd + LINE_MARGIN)
        : at > 0 && bytes[at - 1] == '\r' ? at - 1 : at;
  }
}
