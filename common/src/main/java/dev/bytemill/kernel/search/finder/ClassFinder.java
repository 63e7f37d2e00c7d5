package dev.bytemill.kernel.search.finder;

import java.util.BitSet;
import java.util.List;

/**
 * Finds windows of byte classes, up to 64 positions in all, with one bit for each position. It
 * reads each window backwards, and so skips most bytes; only where that goes far does it read
 * forwards.
 */
public final class ClassFinder implements Finder {
  /** For each byte, the positions that it may have. */
  private final long[] positions = new long[256];

  /** A shape that covers some factors, whose hits have these ids as their patterns. */
  public record Window(Factor shape, List<Integer> ids, List<Factor> factors) {}

  /** For the last position of each window, that window. */
  private final Window[] windows = new Window[Long.SIZE];

  private final int shortest;
  private final int longest;
  private long firsts;
  private long lasts;

  public ClassFinder(List<Window> packed) {
    shortest = packed.stream().mapToInt(window -> window.shape.length()).min().orElseThrow();
    longest = packed.stream().mapToInt(window -> window.shape.length()).max().orElseThrow();
    int bit = 0;
    for (Window window : packed) {
      firsts |= 1L << bit;
      for (BitSet values : window.shape.classes()) {
        long position = 1L << bit++;
        values.stream().forEach(b -> positions[b] |= position);
      }
      lasts |= 1L << (bit - 1);
      windows[bit - 1] = window;
    }
  }

  @Override
  public void find(Candidates in, int from, int to) {
    int end = Math.min(to, in.limit - shortest + 1);
    for (int at = skip(in.bytes, from, end);
        at < end && !in.overflowed();
        at = skip(in.bytes, at, end)) {
      at = forwards(in, at, to);
    }
  }

  /** An index from which to read forwards, such that no window starts before it. */
  private int skip(byte[] bytes, int from, int end) {
    long[] table = positions;
    int last = shortest - 1;
    long atLast = firsts << last;
    int at = from;
    if (last < 3) {
      while (at < end
          && (table[bytes[at] & 0xFF] << last & table[bytes[at + last] & 0xFF] & atLast) == 0) {
        at++;
      }
      return at;
    }
    while (at < end) {
      // Testing three bytes at once makes the branch predictable.
      int i = at + last - 2;
      long alive =
          (table[bytes[i + 2] & 0xFF] >>> 1 & table[bytes[i + 1] & 0xFF]) >>> 1
              & table[bytes[i] & 0xFF];
      if (alive == 0) {
        at += last - 1;
        continue;
      }
      while (alive != 0 && i >= at + last / 3) {
        alive = alive >>> 1 & table[bytes[--i] & 0xFF];
      }
      if (alive != 0) {
        break;
      }
      at = i + 1;
    }
    return at;
  }

  /** Reads on while some window is open, and returns the index after that. */
  private int forwards(Candidates in, int from, int to) {
    byte[] bytes = in.bytes;
    int end = Math.min(in.limit, to + longest - 1);
    long open = 0;
    int at = from;
    do {
      open = (open << 1 | firsts) & positions[bytes[at++] & 0xFF];
      for (long ended = open & lasts; ended != 0; ended &= ended - 1) {
        Window window = windows[Long.numberOfTrailingZeros(ended)];
        int start = at - window.shape.length();
        for (int i = 0; start < to && i < window.ids.size(); i++) {
          if (window.ids.size() == 1 || window.factors.get(i).isAt(bytes, start)) {
            in.hit(start, window.ids.get(i), window.shape.length());
          }
        }
      }
    } while (at < end && (open != 0 || at < from + shortest));
    return at;
  }

  @Override
  public void findAt(Candidates in, int at) {
    find(in, at, at + 1);
  }
}
