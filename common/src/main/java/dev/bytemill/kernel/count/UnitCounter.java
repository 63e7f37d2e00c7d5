package dev.bytemill.kernel.count;

import dev.bytemill.notation.Charsets;
import dev.bytemill.simd.ScalarLoops;
import dev.bytemill.simd.Words;
import dev.bytemill.split.Chunk;
import java.nio.charset.Charset;

/**
 * Text in UTF-16, UTF-32 or a single-byte encoding. A unit belongs to the chunk in which it starts.
 */
final class UnitCounter implements ChunkCounter {
  private static final int NEXT_LINE = 0x85;

  private final int unit;
  private final boolean bigEndian;
  private final int[] table;
  private final long textStart;
  private final boolean countLines;

  UnitCounter(Charset charset, long textStart, boolean countLines) {
    this.unit = Charsets.unit(charset);
    this.bigEndian = charset.name().endsWith("BE");
    this.table = unit == 1 ? Charsets.table(charset) : new int[0];
    this.textStart = textStart;
    this.countLines = countLines;
    if (unit == 1 && table[0x15] == NEXT_LINE) {
      table[0x15] = '\n'; // EBCDIC's own newline.
    }
  }

  @Override
  public void count(Chunk chunk, Tally tally) {
    long toText = textStart - chunk.offsetOf(chunk.from());
    int first = chunk.from() + (int) (toText > 0 ? toText : Math.floorMod(toText, (long) unit));
    int previous = chunk.offsetOf(first) > textStart ? unitAt(chunk, first - unit) : ' ';
    for (int at = first; at < chunk.to(); at += unit) {
      int c = unitAt(chunk, at);
      if (ScalarLoops.isSpace(previous) && !ScalarLoops.isSpace(c)) {
        tally.words++;
      }
      if (c == '\n') {
        tally.crlf += previous == '\r' ? 1 : 0;
        if (countLines) {
          tally.lines++;
          tally.endLine(
              chunk.offsetOf(previous == '\r' ? at - unit : at), chunk.offsetOf(at + unit));
        }
      }
      if ((c >= 0 && c < Character.MIN_SURROGATE)
          || (c > Character.MAX_SURROGATE && c <= Character.MAX_CODE_POINT)
          || isPair(c, unitAt(chunk, at + unit))) {
        tally.chars++;
      } else if (!isPair(previous, c)) {
        tally.invalidAt(chunk.offsetOf(at));
      }
      previous = c;
    }
  }

  private boolean isPair(int high, int low) {
    return unit == 2 && Character.isSurrogatePair((char) high, (char) low);
  }

  /** The code unit at an index; negative if it is cut short or stands for no character. */
  private int unitAt(Chunk chunk, int at) {
    if (at + unit > chunk.limit()) {
      return -1;
    }
    byte[] bytes = chunk.bytes();
    if (unit == 1) {
      return table[bytes[at] & 0xFF];
    }
    int word = Words.getInt(bytes, at);
    int spare = Integer.SIZE - Byte.SIZE * unit;
    return bigEndian ? Integer.reverseBytes(word) >>> spare : word << spare >>> spare;
  }
}
