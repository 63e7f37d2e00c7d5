package dev.bytemill.engine;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The folds of one split, one after another. Both engines and the SQL source read through this, and
 * so treat holes, budgets and changed files alike.
 */
public final class FoldSequence<P> {
  private final Kernel<P> kernel;
  private final ChunkFeed feed;
  private final long foldBytes;
  private final long heap;
  private final LongConsumer read;

  /** A split has one chunk object, which the feed fills again and again. */
  private @Nullable Chunk chunk;

  private @Nullable P previous;
  private boolean more = true;

  /**
   * For the split that the feed gives next. A fold ends when it holds {@code foldBytes} of output,
   * and {@code read} hears of the bytes of every chunk.
   */
  public FoldSequence(
      Kernel<P> kernel, ChunkFeed feed, long foldBytes, long heap, LongConsumer read) {
    this.kernel = kernel;
    this.feed = feed;
    this.foldBytes = foldBytes;
    this.heap = heap;
    this.read = read;
  }

  public boolean hasNext() {
    return more;
  }

  /**
   * Runs the next fold. {@code index} is the place of the split's input among those of the scan.
   */
  public TaskOutput.Partial<P> next(int index) {
    more = false;
    Chunk current = chunk == null || chunk.length() == 0 ? fill() : chunk;
    chunk = current;
    TaskOutput.Partial<P> partial = fold(index, current);
    previous = partial.value();
    more = !partial.last() && !(current.length() == 0 && current.last());
    return partial;
  }

  /** Has the feed go on to its next split. */
  public void skipRest() {
    if (chunk != null) {
      chunk.skipRest();
    }
  }

  private TaskOutput.Partial<P> fold(int index, Chunk chunk) {
    Input input = chunk.split().input();
    long start = chunk.offsetOf(chunk.from());
    // A pipe may stay silent for long, so its output is passed on as soon as there is some.
    long enough = input.content().driverOnly() ? 1 : foldBytes;

    FoldContext context = new FoldContext(input, start, foldBytes, heap, chunk.stores());
    try (Fold<P> fold =
        previous == null ? kernel.begin(context) : kernel.resume(context, previous)) {
      while (true) {
        int reached = fold.accept(chunk);
        read.accept(reached - chunk.from());
        chunk.advanceTo(reached);
        boolean complete = chunk.length() == 0 && chunk.last();
        if (complete || chunk.length() > 0 || fold.satisfied() || fold.held() >= enough) {
          // Reading may stop here, short of the check at the split's end.
          if (!complete && (fold.satisfied() || (input.sized() && !kernel.denseOutput()))) {
            chunk.verify();
          }
          boolean last = fold.satisfied() || (complete && chunk.split().end() == input.end());
          return new TaskOutput.Partial<>(
              index, start, chunk.offsetOf(reached), last, fold.finish());
        }
        long hole = chunk.holeAhead();
        if (hole > 0) {
          long taken = fold.acceptZeros(chunk.offsetOf(reached), hole);
          chunk.skip(taken);
          read.accept(taken);
        }
        fill();
      }
    }
  }

  private Chunk fill() {
    Chunk filled = feed.next();
    if (filled == null) {
      throw Failure.data(
          "a task was given less than its split; turn off spark.files.ignoreCorruptFiles and"
              + " ignoreMissingFiles");
    }
    return filled;
  }
}
