package dev.bytemill.format.carve;

import dev.bytemill.simd.Simd;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One look at a candidate. Offsets count from its start. A failed check, the end of the input and a
 * limit each stop the walk with an exception, so a type's code reads like its specification.
 *
 * <p>The work that it counts depends only on the data, never on what is buffered.
 */
public final class Walk {
  private static final long MAX_READ = 4L << 30;
  private static final long FREE_DECODED = 64L << 20;
  private static final int MAX_RATIO = 256;
  private static final int JUMP = 4096;

  /** How a walk has ended. */
  public enum Verdict {
    WHOLE,
    CUT,
    INVALID,
    LIMIT
  }

  /** What a walk has found. {@code work} is about the bytes that it read and decoded. */
  public record Found(Verdict verdict, long length, long work) {}

  /** The bytes around candidates. */
  public interface Bytes {
    /** A piece that holds an offset of the content; null past the end of the input. */
    @Nullable Piece at(long offset);

    /** Where the input starts. */
    long start();

    /** Where the input ends. It is asked only once {@link #at} has given null. */
    long end();
  }

  /**
   * The content from {@code start} up to {@code end} lies in an array, at its offsets less {@code
   * shift}.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Piece(byte[] bytes, long shift, long start, long end) {}

  /** It has no stack trace, since most candidates end this way. */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final Verdict verdict;

    Stop(Verdict verdict) {
      super(null, null, false, false);
      this.verdict = verdict;
    }
  }

  private final Bytes source;
  private final long start;
  private Piece piece = new Piece(new byte[0], 0, 0, 0);
  private long last;
  private long read;
  private long decoded;
  private boolean sure;

  private Walk(Bytes source, long start) {
    this.source = source;
    this.start = start;
  }

  /** Looks at what starts with a type's signature at an offset. */
  public static Found of(FileType type, Bytes source, long start) {
    Walk walk = new Walk(source, start);
    try {
      long length = type.length.applyAsLong(walk);
      walk.u8(length - 1);
      return new Found(Verdict.WHOLE, length, walk.read + walk.decoded);
    } catch (Stop stop) {
      boolean cut = stop.verdict == Verdict.CUT && walk.sure;
      return new Found(
          cut || stop.verdict == Verdict.LIMIT ? stop.verdict : Verdict.INVALID,
          cut ? source.end() - start : 0,
          walk.read + walk.decoded);
    }
  }

  /**
   * Says that this is no chance signature, so that meeting the end of the input means a cut file.
   */
  void sure() {
    sure = true;
  }

  void require(boolean sound) {
    if (!sound) {
      throw new Stop(Verdict.INVALID);
    }
  }

  /** Stops a walk that would go past a stated limit. */
  void limit(boolean within) {
    if (!within) {
      throw new Stop(Verdict.LIMIT);
    }
  }

  /** Counts bytes that a decoder has made. */
  void decoded(long bytes) {
    decoded += bytes;
    limit(decoded <= FREE_DECODED + MAX_RATIO * read);
  }

  /** How many bytes of the input lie before the candidate. */
  long behind() {
    return start - source.start();
  }

  /** The index of an offset in the current piece, which it loads if need be. */
  private int index(long at) {
    long offset = start + at;
    if (offset < piece.start || offset >= piece.end) {
      require(offset >= source.start());
      Piece found = source.at(offset);
      if (found == null) {
        throw new Stop(Verdict.CUT);
      }
      piece = found;
    }
    return (int) (offset - piece.shift);
  }

  private void count(long at, long bytes) {
    read += bytes + (Math.abs(at - last) > JUMP ? JUMP : 0);
    last = at + bytes;
    limit(read <= MAX_READ);
  }

  int u8(long at) {
    count(at, 1);
    int index = index(at);
    return piece.bytes[index] & 0xFF;
  }

  /** As {@link #u8}, but -1 past the end of the input. */
  int peek(long at) {
    long offset = start + at;
    return (offset >= piece.start && offset < piece.end) || source.at(offset) != null ? u8(at) : -1;
  }

  /** An unsigned number of up to eight bytes. */
  long number(long at, int bytes, boolean big) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (long) u8(at + i) << (Byte.SIZE * (big ? bytes - 1 - i : i));
    }
    return value;
  }

  long little(long at, int bytes) {
    return number(at, bytes, false);
  }

  long big(long at, int bytes) {
    return number(at, bytes, true);
  }

  /** Whether the bytes at an offset are those of a Latin-1 text. */
  boolean has(long at, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (u8(at + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The first offset from one up to another that has a byte; the walk is invalid if none has. */
  long find(int value, long from, long to) {
    for (long at = from; at < to; ) {
      int index = index(at);
      int end = index + (int) Math.min(to - at, piece.end - start - at);
      int found = Simd.LOOPS.indexOf(piece.bytes, index, end, (byte) value);
      int passed = (found < 0 || found > end ? end : found) - index;
      count(at, passed);
      at += passed;
      if (index + passed < end) {
        return at;
      }
    }
    throw new Stop(Verdict.INVALID);
  }

  /** The same for a text. */
  long find(String text, long from, long to) {
    long at = find(text.charAt(0), from, to);
    while (!has(at, text)) {
      at = find(text.charAt(0), at + 1, to);
    }
    return at;
  }

  /** Fills a buffer as far as the input goes, which must be one byte at least. */
  int fill(long at, byte[] buffer, int offset, int length) {
    int done = 0;
    while (done < length && (done == 0 || source.at(start + at + done) != null)) {
      int index = index(at + done);
      int n = (int) Math.min(length - done, piece.end - start - at - done);
      System.arraycopy(piece.bytes, index, buffer, offset + done, n);
      done += n;
    }
    count(at, done);
    return done;
  }

  long crc32(long from, long length) {
    CRC32 crc = new CRC32();
    for (long at = from; at < from + length; ) {
      int index = index(at);
      int n = (int) Math.min(from + length - at, piece.end - start - at);
      crc.update(piece.bytes, index, n);
      count(at, n);
      at += n;
    }
    return crc.getValue();
  }
}
