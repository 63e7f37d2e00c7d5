package dev.bytemill.kernel.strings;

import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.kernel.Longs;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.util.List;

/**
 * Finds the runs of a chunk. A short run belongs whole to the chunk in which it starts; a long one
 * gives a piece in each chunk that it touches.
 */
final class RunScanner {
  private static final int SHORT_RUN = 1024;
  private static final int MAX_CHARACTER = 4;
  private static final int INDEX_BITS = 24;

  private final List<Printable> encodings;
  private final int minimum;
  private final int shortRun;

  /**
   * Each holds a start, whether the run begins there, an encoding and an end, and so sorts in that
   * order.
   */
  private final Longs found = new Longs();

  private long[] bits = new long[0];
  private long[] dense = new long[0];

  RunScanner(List<String> encodings, int minimum) {
    this.encodings = encodings.stream().map(Printable::new).toList();
    this.minimum = minimum;
    this.shortRun = shortRun(minimum);
  }

  /** Any longer run has enough characters. */
  private static int shortRun(int minimum) {
    return Math.max(SHORT_RUN, MAX_CHARACTER * minimum);
  }

  /** With these margins, every chunk that a run touches can tell whether it is short. */
  static Framing framing(int minimum) {
    int margin = shortRun(minimum) + 2 * MAX_CHARACTER;
    return Framing.margins(margin, margin);
  }

  /** Appends the chunk's {@link Pieces}, by offset and then by encoding. */
  void scan(Chunk chunk, ByteBuilder out) {
    if (bits.length < Printable.words(chunk)) {
      bits = new long[Printable.words(chunk)];
      dense = new long[bits.length];
    }
    found.clear();
    for (int encoding = 0; encoding < encodings.size(); encoding++) {
      find(chunk, encoding);
    }
    if (encodings.size() > 1) {
      found.sort();
    }
    for (int i = 0; i < found.size(); i++) {
      long run = found.get(i);
      int start = (int) (run >>> Integer.SIZE);
      int encoding = (int) (run >>> INDEX_BITS) & (Pieces.MAX_ENCODINGS - 1);
      int end = (int) run & ((1 << INDEX_BITS) - 1);
      boolean continued = (int) run >= 0;
      boolean open = end > chunk.to() && (continued || end - start > shortRun);
      end = open ? chunk.to() : end;
      int text = Pieces.begin(out, chunk.offsetOf(start));
      encodings.get(encoding).addText(chunk.bytes(), start, end, out);
      Pieces.end(
          out,
          text,
          end - start,
          encoding,
          (continued ? Pieces.CONTINUED : 0) | (open ? Pieces.OPEN : 0));
    }
  }

  private void find(Chunk chunk, int encoding) {
    Printable printable = encodings.get(encoding);
    printable.mark(chunk, bits, dense);
    int words = Printable.words(chunk);
    markDense(words, Math.min(Long.SIZE, minimum * printable.width()));
    int from = chunk.from();
    for (int start = next(dense, 0, 0, words); start < chunk.to(); ) {
      int end = next(bits, -1, start, words);
      if (start >= from
          ? printable.count(chunk.bytes(), start, end) >= minimum
          : end > from && end - start > shortRun) {
        found.add(
            (long) Math.max(start, from) << Integer.SIZE
                | (start >= from ? 1L << 31 : 0)
                | (long) encoding << INDEX_BITS
                | end);
      }
      start = next(dense, 0, end, words);
    }
  }

  /** Marks the bytes with which so many marked ones begin. */
  private void markDense(int words, int count) {
    System.arraycopy(bits, 0, dense, 0, words);
    for (int have = 1; have < count; have *= 2) {
      int shift = Math.min(have, count - have);
      for (int w = 0; w < words - 1; w++) {
        dense[w] &= dense[w] >>> shift | dense[w + 1] << (Long.SIZE - shift);
      }
    }
  }

  /**
   * The first bit from an index on that differs from those of {@code other}, or the end of the
   * words.
   */
  private static int next(long[] marks, long other, int from, int words) {
    int w = from / Long.SIZE;
    long word = (marks[w] ^ other) & -1L << from;
    while (word == 0 && w + 1 < words) {
      word = marks[++w] ^ other;
    }
    return w * Long.SIZE + Long.numberOfTrailingZeros(word);
  }
}
