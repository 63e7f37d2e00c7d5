package dev.bytemill.kernel.count;

import dev.bytemill.simd.Simd;
import dev.bytemill.split.Chunk;

/**
 * Lines that end in one byte.
 *
 * @param trimCr whether a CR before the delimiter is part of the line end
 */
record ByteLines(byte delimiter, boolean trimCr, boolean measure) implements ChunkCounter {
  @Override
  public void count(Chunk chunk, Tally tally) {
    int found = Simd.LOOPS.count(chunk.bytes(), chunk.from(), chunk.to(), delimiter);
    tally.lines += found;
    if (measure && found > 0) {
      measure(chunk, tally);
    }
  }

  private void measure(Chunk chunk, Tally tally) {
    byte[] bytes = chunk.bytes();
    int to = chunk.to();
    int end = Simd.LOOPS.indexOf(bytes, chunk.from(), to, delimiter);
    while (end < to) {
      tally.endLine(
          chunk.offsetOf(trimCr && bytes[end - 1] == '\r' ? end - 1 : end),
          chunk.offsetOf(end + 1));
      // No line that ends within the longest one's reach can beat it, so go on from the last such.
      int reach = (int) Math.min(to - 1L, end + 1 + tally.longest);
      int last = reach;
      while (bytes[last] != delimiter) {
        last--;
      }
      tally.lineStart = chunk.offsetOf(last + 1);
      end = Simd.LOOPS.indexOf(bytes, reach + 1, to, delimiter);
    }
  }
}
