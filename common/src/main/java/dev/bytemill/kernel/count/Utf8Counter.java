package dev.bytemill.kernel.count;

import dev.bytemill.simd.ScalarLoops;
import dev.bytemill.simd.Simd;
import dev.bytemill.split.Chunk;
import java.util.Set;

/**
 * Words, characters and CRLFs of UTF-8 text.
 *
 * @param textStart the offset after the byte-order mark, or of the input's start
 */
record Utf8Counter(Set<Measure> measures, long textStart) implements ChunkCounter {
  @Override
  public void count(Chunk chunk, Tally tally) {
    byte[] bytes = chunk.bytes();
    int to = chunk.to();
    long toText = textStart - chunk.offsetOf(chunk.from());
    int from = (int) Math.min(to, chunk.from() + Math.max(0, toText));
    if (measures.contains(Measure.WORDS) && from < to) {
      boolean first = chunk.offsetOf(from) == textStart;
      tally.words +=
          (first && !ScalarLoops.isSpace(bytes[from]) ? 1 : 0)
              + Simd.LOOPS.countWordStarts(bytes, first ? from + 1 : from, to);
    }
    if (measures.contains(Measure.CHARS)) {
      tally.chars += Simd.LOOPS.countUtf8(bytes, from, to);
    }
    if (measures.contains(Measure.CRLF)) {
      tally.crlf += Simd.LOOPS.countCrlf(bytes, from, to);
    }
    if (measures.contains(Measure.FIRST_INVALID) && tally.firstInvalid == Counts.NONE) {
      int invalid = Simd.LOOPS.findIllFormedUtf8(bytes, from, to);
      if (invalid < to) {
        tally.invalidAt(chunk.offsetOf(invalid));
      }
    }
  }
}
