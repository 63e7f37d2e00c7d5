package dev.bytemill.kernel.count;

import dev.bytemill.simd.Probe;
import dev.bytemill.simd.Simd;
import dev.bytemill.split.Chunk;
import java.util.Arrays;

/** Lines that end in several bytes, taken leftmost and without overlap. */
final class SequenceLines implements ChunkCounter {
  private final byte[] delimiter;
  private final Probe ends;

  SequenceLines(byte[] delimiter) {
    this.delimiter = delimiter;
    int last = delimiter.length - 1;
    this.ends = new Probe(0, delimiter[0], (byte) -1, last, delimiter[last], (byte) -1);
  }

  /** Whether two occurrences can share bytes; which of them count then depends on all before. */
  static boolean canOverlap(byte[] delimiter) {
    for (int n = 1; n < delimiter.length; n++) {
      if (Arrays.equals(delimiter, 0, n, delimiter, delimiter.length - n, delimiter.length)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void count(Chunk chunk, Tally tally) {
    int end = Math.min(chunk.to(), chunk.limit() - delimiter.length + 1);
    for (int at = chunk.from(); at < end; at++) {
      at = Simd.LOOPS.find(chunk.bytes(), at, end, ends);
      long offset = chunk.offsetOf(at);
      if (at < end
          && offset >= tally.lineStart
          && Arrays.equals(
              chunk.bytes(), at, at + delimiter.length, delimiter, 0, delimiter.length)) {
        tally.lines++;
        tally.endLine(offset, offset + delimiter.length);
      }
    }
  }
}
