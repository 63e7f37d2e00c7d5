package dev.bytemill.simd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * Runs each loop without vectors until the JIT has compiled its vector form, which is a hundred
 * times slower before that. Many tasks in cold vector code would also starve the compiler. A thread
 * of its own warms a loop up once it has had real work, so a small job never loads the Vector API.
 */
@SuppressWarnings("EnumOrdinal") // It indexes arrays in the hottest calls.
final class TieredLoops implements Loops {

  private static final long GIVE_UP_AFTER_NANOS = 60_000_000_000L;
  private static final int SAMPLE_BYTES = 2048;
  private static final int LANES = 64;

  private final Loops plain = new WordLoops();

  // Both forms give equal results, so threads may see these late, and lose each other's counts.
  private final Loops[] chosen = new Loops[Loop.values().length];
  private final int[] untilWarmUp = new int[chosen.length];

  private final Set<Loop> warming = EnumSet.noneOf(Loop.class);

  /** The latest mark that was given out, and the latest at which a vector loop ran. */
  private volatile int mark;

  private volatile int ranAt = -1;

  /** With {@code atOnce}, it does not wait for the JIT. */
  TieredLoops(boolean atOnce) {
    Arrays.fill(chosen, atOnce ? Objects.requireNonNullElse(Simd.vectors(), plain) : plain);
    for (Loop loop : Loop.values()) {
      untilWarmUp[loop.ordinal()] = loop.warmUpAfter;
    }
  }

  /** A loop that stops at what it finds counts only the bytes that it has passed. */
  private int passed(Loop loop, int from, int reached) {
    count(loop, reached - from);
    return reached;
  }

  private Loops pick(Loop loop, int bytes) {
    count(loop, bytes);
    return pick(loop);
  }

  private void count(Loop loop, int bytes) {
    int index = loop.ordinal();
    if (untilWarmUp[index] > 0) {
      int left = untilWarmUp[index] - bytes;
      untilWarmUp[index] = left;
      if (left <= 0) {
        startWarmUp(loop);
      }
    }
  }

  private Loops pick(Loop loop) {
    Loops loops = chosen[loop.ordinal()];
    if (loops instanceof WordLoops) {
      return loops;
    }
    if (ranAt != mark) {
      ranAt = mark;
    }
    return loops;
  }

  synchronized int mark() {
    int next = mark + 1;
    mark = next;
    return next;
  }

  boolean ranSince(int since) {
    return ranAt >= since;
  }

  synchronized void startWarmUp(Loop loop) {
    if (warming.add(loop)) {
      Thread thread = new Thread(() -> warmUp(loop), "bytemill-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void warmUp(Loop loop) {
    Loops vectors = Simd.vectors();
    byte[] sample = new byte[SAMPLE_BYTES];
    // Each loop must take its rare branches too, or real data would have it compiled again.
    byte[] text = "a \r\n\u00e9\u20ac\ud83d\ude00".getBytes(UTF_8);
    System.arraycopy(text, 0, sample, SAMPLE_BYTES * 3 / 4, text.length);
    int[][] rows = new int[6][LANES];
    long plainNanos = Long.MAX_VALUE;
    for (long start = System.nanoTime();
        vectors != null && System.nanoTime() - start < GIVE_UP_AFTER_NANOS; ) {
      plainNanos = Math.min(plainNanos, time(plain, loop, sample, rows));
      long vectorNanos = time(vectors, loop, sample, rows);
      if (vectorNanos < plainNanos
          && time(vectors, loop, sample, rows) < time(plain, loop, sample, rows)) {
        chosen[loop.ordinal()] = vectors;
        return;
      }
    }
  }

  /** What the loops return goes into the rows, so that the JIT cannot leave them out. */
  private static long time(Loops loops, Loop loop, byte[] bytes, int[][] rows) {
    long start = System.nanoTime();
    for (int to :
        new int[] {
          SAMPLE_BYTES / 2 + 7,
          SAMPLE_BYTES - 3,
          5,
          3,
          SAMPLE_BYTES / 2 + 3,
          70,
          SAMPLE_BYTES * 3 / 4 + 12
        }) {
      rows[4][0] +=
          switch (loop) {
            case FIND ->
                loops.find(
                    bytes, 3, to, new Probe(0, (byte) '\r', (byte) -1, 1, (byte) '\n', (byte) -1));
            case INDEX_OF -> loops.indexOf(bytes, 3, to, (byte) '\n');
            case SKIP_ZEROS -> loops.skipZeros(bytes, 3, to);
            case COUNT -> loops.count(bytes, 3, to, (byte) '\n');
            case CRLF -> loops.countCrlf(bytes, 3, to);
            case WORD_STARTS -> loops.countWordStarts(bytes, 3, to);
            case UTF8 -> loops.countUtf8(bytes, 3, to);
            case ILL_FORMED -> loops.findIllFormedUtf8(bytes, 3, to);
            case MIX -> {
              loops.mix(rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], LANES);
              yield 0;
            }
          };
    }
    return System.nanoTime() - start;
  }

  @Override
  public int vectorBits() {
    return Objects.requireNonNullElse(Simd.vectors(), plain).vectorBits();
  }

  @Override
  public int find(byte[] bytes, int from, int to, Probe probe) {
    return passed(Loop.FIND, from, pick(Loop.FIND).find(bytes, from, to, probe));
  }

  @Override
  public int indexOf(byte[] bytes, int from, int to, byte value) {
    return passed(Loop.INDEX_OF, from, pick(Loop.INDEX_OF).indexOf(bytes, from, to, value));
  }

  @Override
  public int skipZeros(byte[] bytes, int from, int to) {
    return passed(Loop.SKIP_ZEROS, from, pick(Loop.SKIP_ZEROS).skipZeros(bytes, from, to));
  }

  @Override
  public int count(byte[] bytes, int from, int to, byte value) {
    return pick(Loop.COUNT, to - from).count(bytes, from, to, value);
  }

  @Override
  public int countCrlf(byte[] bytes, int from, int to) {
    return pick(Loop.CRLF, to - from).countCrlf(bytes, from, to);
  }

  @Override
  public int countWordStarts(byte[] bytes, int from, int to) {
    return pick(Loop.WORD_STARTS, to - from).countWordStarts(bytes, from, to);
  }

  @Override
  public int countUtf8(byte[] bytes, int from, int to) {
    return pick(Loop.UTF8, to - from).countUtf8(bytes, from, to);
  }

  @Override
  public int findIllFormedUtf8(byte[] bytes, int from, int to) {
    return pick(Loop.ILL_FORMED, to - from).findIllFormedUtf8(bytes, from, to);
  }

  @Override
  public void mix(int[] a, int[] b, int[] c, int[] d, int[] x, int[] y, int lanes) {
    pick(Loop.MIX, lanes).mix(a, b, c, d, x, y, lanes);
  }
}
