package dev.bytemill.kernel.search.finder;

import dev.bytemill.kernel.search.pattern.BytePattern;
import dev.bytemill.simd.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether one pattern matches at a position, without letting repetitive data make that cost
 * the pattern's length each time.
 */
final class Verifier {
  /** Up to here, comparing every word is cheaper than keeping track of earlier comparisons. */
  private static final int SHORT = 64;

  final BytePattern pattern;
  final int id;
  private final int length;
  private final long firstValue;
  private final long firstMask;
  private final boolean decidedByFirst;

  /** For a long literal: at each offset, the length of the pattern's prefix that recurs there. */
  private final char @Nullable [] prefixes;

  /** Otherwise: the offsets of the words that hold more than wildcards. */
  private final char[] words;

  Verifier(BytePattern pattern, int id) {
    this.pattern = pattern;
    this.id = id;
    this.length = pattern.length();
    this.firstValue = BytePattern.word(pattern.value(), 0);
    this.firstMask = BytePattern.word(pattern.mask(), 0);
    this.decidedByFirst = length <= Long.BYTES && pattern.choices().isEmpty();
    this.prefixes = length > SHORT && pattern.isLiteral() ? prefixes(pattern.value()) : null;
    StringBuilder offsets = new StringBuilder();
    int at = Long.BYTES;
    while (prefixes == null && at < length) {
      boolean wild = pattern.mask()[at] == 0;
      if (!wild) {
        offsets.append((char) at);
      }
      at += wild ? 1 : Long.BYTES;
    }
    this.words = offsets.toString().toCharArray();
  }

  /** The Z-function. */
  private static char[] prefixes(byte[] value) {
    char[] z = new char[value.length];
    int left = 0;
    int right = 0;
    for (int i = 1; i < value.length; i++) {
      int n = i < right ? Math.min(right - i, z[i - left]) : 0;
      while (i + n < value.length && value[n] == value[i + n]) {
        n++;
      }
      z[i] = (char) n;
      if (i + n > right) {
        left = i;
        right = i + n;
      }
    }
    return z;
  }

  /** Records a hit if the pattern matches at an index. */
  void check(Candidates in, int at) {
    if ((Words.getLong(in.bytes, at) & firstMask) == firstValue
        && at + length <= in.limit
        && (decidedByFirst
            || (prefixes != null ? matchesLiteral(in, at, prefixes) : matchesWords(in, at)))) {
      in.hit(at, id, length);
    }
  }

  /** Remembers the furthest stretch known to equal a prefix, so no byte is matched twice. */
  private boolean matchesLiteral(Candidates in, int at, char[] z) {
    long here = in.epoch + at;
    long left = in.memory[2 * id];
    int known =
        here > left && here < in.memory[2 * id + 1] ? (int) (in.memory[2 * id + 1] - here) : 0;
    if (known > 0 && z[(int) (here - left)] < known) {
      return false;
    }
    int differs =
        Arrays.mismatch(in.bytes, at + known, at + length, pattern.value(), known, length);
    in.memory[2 * id] = here;
    in.memory[2 * id + 1] = here + (differs < 0 ? length : known + differs);
    return differs < 0;
  }

  /** Starts with the word that failed last time, which in repetitive data fails again. */
  private boolean matchesWords(Candidates in, int at) {
    int w = (int) in.memory[2 * id];
    for (int n = 0; n < words.length; n++) {
      int offset = words[w];
      if ((Words.getLong(in.bytes, at + offset) & BytePattern.word(pattern.mask(), offset))
          != BytePattern.word(pattern.value(), offset)) {
        in.memory[2 * id] = w;
        return false;
      }
      w = w + 1 == words.length ? 0 : w + 1;
    }
    for (BytePattern.Choice choice : pattern.choices()) {
      if (!choice.matches(in.bytes, at)) {
        return false;
      }
    }
    return true;
  }
}
