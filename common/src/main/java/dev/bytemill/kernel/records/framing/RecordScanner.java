package dev.bytemill.kernel.records.framing;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.RecordView;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.PartitionReader;
import dev.bytemill.split.Split;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the records that start in consecutive chunks of an input. It is itself the view of
 * the current one.
 */
public final class RecordScanner extends RecordView {
  private final Decoding decoding;
  private final Input input;
  private final @Nullable Framer framer;
  private final int recordLength;

  /** The offset of the next unit, and the number of the next record. */
  private long nextOffset;

  private long nextIndex;
  private int unitSize;
  private int inUnit;
  private int taken;
  private long partialEnd;
  private long cutAt;

  /** Counts the records before the one that this calls 0; null once {@link #skipped} has them. */
  private @Nullable LongSupplier uncounted;

  private long skipped;

  /** A scanner that knows where a unit starts, and the number of its first record. */
  RecordScanner(Decoding decoding, Input input, long start, long number) {
    this.decoding = decoding;
    this.input = input;
    this.framer = decoding.framing().isFixed() ? null : Framer.of(decoding);
    this.recordLength = decoding.shape().length();
    this.nextOffset = start;
    this.nextIndex = number;
    this.file = input.name();
  }

  /**
   * A scanner for the chunks from an offset on. Varying records are followed from the last known
   * start before it.
   */
  public static RecordScanner at(Decoding decoding, Input input, long offset, Stores stores) {
    if (decoding.framing().isFixed()) {
      return new RecordScanner(decoding, input, offset, decoding.shape().index(input, offset));
    }
    long[] mark =
        input.content() instanceof Indexed indexed
            ? indexed.before(offset)
            : new long[] {input.start(), 0};
    RecordScanner scanner = new RecordScanner(decoding, input, mark[0], mark[1]);
    if (mark[0] < offset) {
      try (ChunkFeed feed =
          new PartitionReader(
              List.of(new Split(0, input, mark[0], offset, false)).iterator(),
              decoding.chunks(),
              stores)) {
        for (Chunk chunk = feed.next(); chunk != null && !scanner.isDone(); chunk = feed.next()) {
          while (scanner.nextUnit(chunk)) {
            scanner.nextIndex += scanner.inUnit;
          }
        }
      }
      scanner.inUnit = 0;
      scanner.partialEnd = 0; // The range in which that record starts reports it.
    }
    return scanner;
  }

  /**
   * A scanner that counts from 0 at the start of some unit, and asks for the rest only if it must.
   */
  static RecordScanner unnumbered(Decoding decoding, Input input, long start, LongSupplier before) {
    RecordScanner scanner = new RecordScanner(decoding, input, start, 0);
    scanner.uncounted = before;
    return scanner;
  }

  /** What to add to this scanner's indexes; 0 unless it is from {@link KnownStarts#scanner}. */
  public long recordsBefore() {
    if (uncounted != null) {
      skipped = uncounted.getAsLong();
      uncounted = null;
    }
    return skipped;
  }

  /** A scanner that goes on from the {@link #state} of another. */
  public static RecordScanner after(Decoding decoding, Input input, long[] state) {
    return new RecordScanner(decoding, input, state[0], state[1]);
  }

  /** What {@link #after} needs: the next offset and index, and then {@link #cutAt}. */
  public long[] state() {
    return new long[] {nextOffset, nextIndex, cutAt};
  }

  /** Moves to the next record that starts in a chunk, and says whether there is one. */
  public boolean next(Chunk chunk) {
    if (framer == null) {
      return nextFixed(chunk);
    }
    do {
      while (taken >= inUnit) {
        if (!nextUnit(chunk)) {
          requireFirst(chunk);
          return false;
        }
      }
      point(chunk, nextOffset - unitSize);
      framer.select(this, taken++, unitSize, chunk.limit());
    } while (index < decoding.first());
    if (framer.lineEnd != null) {
      oddities.add(framer.lineEnd, offset);
    }
    return index < decoding.end();
  }

  private boolean nextFixed(Chunk chunk) {
    long left = chunk.offsetOf(chunk.to()) - nextOffset;
    if (left < recordLength) {
      if (left > 0) {
        endWithinRecord(nextOffset + left);
      }
      return false;
    }
    point(chunk, nextOffset);
    length = recordLength;
    nextOffset += recordLength;
    return true;
  }

  /** Passes over at most so many of a chunk's next records if they are fixed, and says how many. */
  public int skipFixed(Chunk chunk, int most) {
    long whole = framer == null ? (chunk.offsetOf(chunk.to()) - nextOffset) / recordLength : 0;
    int count = (int) Math.min(most, whole);
    nextOffset += (long) count * recordLength;
    nextIndex += count;
    return count;
  }

  private void point(Chunk chunk, long start) {
    bytes = chunk.bytes();
    at = (int) (start - chunk.offsetOf(0));
    offset = start;
    dataOffset = start;
    index = nextIndex++;
  }

  private boolean nextUnit(Chunk chunk) {
    if (nextOffset >= chunk.offsetOf(chunk.to()) || isDone()) {
      return false;
    }
    Framer units = requireNonNull(framer);
    unitSize =
        units.measure(
            chunk.bytes(),
            (int) (nextOffset - chunk.offsetOf(0)),
            chunk.limit(),
            nextOffset == input.origin());
    if (unitSize == Framer.CUT) {
      endWithinRecord(chunk.offsetOf(chunk.limit()));
      return false;
    } else if (unitSize == Framer.BAD) {
      long number = recordsBefore() + nextIndex;
      throw Failure.data(
          file
              + (units instanceof CsvFramer ? ": row " + (number + 1) : ": record " + number)
              + ", offset "
              + nextOffset
              + ": "
              + units.problem.get());
    }
    nextOffset += unitSize;
    inUnit = units.records();
    taken = 0;
    return true;
  }

  private void requireFirst(Chunk chunk) {
    if (nextIndex < decoding.first() && chunk.last() && chunk.split().end() == input.end()) {
      throw Failure.data(
          "%s: record %s is past the end (%s records); give a smaller --first"
              .formatted(file, decoding.first(), nextIndex));
    }
  }

  private void endWithinRecord(long end) {
    if (!decoding.shape().skipPartial()) {
      throw Failure.data(decoding.leftOver(input, nextOffset, end));
    }
    cutAt = nextOffset;
    partialEnd = end;
    nextOffset = end;
  }

  /** Whether the records that are wanted lie behind it. */
  public boolean isDone() {
    return nextIndex >= decoding.end();
  }

  /** Whether reading can stop here, and go on in a scanner that starts at {@link #nextOffset}. */
  public boolean isBetweenUnits() {
    return taken >= inUnit;
  }

  /** The index of a chunk up to which its records have been given. */
  public int reached(Chunk chunk) {
    return (int) Math.min(chunk.to(), nextOffset - chunk.offsetOf(0));
  }

  public long nextOffset() {
    return nextOffset;
  }

  public long nextIndex() {
    return nextIndex;
  }

  /** Where the input ended within a record, or 0. */
  public long partialEnd() {
    return partialEnd;
  }

  /** Where that record starts. */
  public long cutAt() {
    return cutAt;
  }
}
