package dev.bytemill.engine;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import org.jspecify.annotations.Nullable;

/**
 * Folds the splits of a partition with a kernel. Both engines and the driver run this same code.
 */
public final class Task<P> {
  /** A fold ends when it holds this much output, and the next goes on from there. */
  public static final long FOLD_BYTES = 1L << 20;

  /** Receives a task's progress and outputs. Throwing ends the task. */
  public interface Observer<P> {
    /** Called after every chunk. */
    void read(long bytes);

    /** Takes an output, and says whether more of its input is wanted. */
    boolean add(TaskOutput<P> output);
  }

  private final Kernel<P> kernel;
  private final Observer<P> observer;
  private final long foldBytes;
  private final long heap;

  /** {@code slots} is how many tasks share this JVM's heap. */
  public Task(Kernel<P> kernel, Observer<P> observer, long foldBytes, int slots) {
    this.kernel = kernel;
    this.observer = observer;
    this.foldBytes = foldBytes;
    this.heap = Runtime.getRuntime().maxMemory() / slots;
  }

  /**
   * Works through one split for each of some inputs. A failure is an output like any other, so that
   * the driver reports the first in input order and not the first in time.
   */
  public void run(int[] inputs, ChunkFeed feed) {
    try (feed) {
      for (int input : inputs) {
        Chunk chunk = null;
        P previous = null;
        for (boolean more = true; more; ) {
          TaskOutput<P> output;
          try {
            chunk = chunk == null || chunk.length() == 0 ? next(feed) : chunk;
            TaskOutput.Partial<P> partial = fold(input, chunk, feed, previous);
            previous = partial.value();
            more = !partial.last() && !(chunk.length() == 0 && chunk.last());
            output = partial;
          } catch (Failure e) {
            more = false;
            output = new TaskOutput.Failed<>(input, e);
          }
          more &= observer.add(output);
        }
        if (chunk != null) {
          chunk.skipRest();
        }
      }
    }
  }

  /** A split has one chunk object, which the feed fills again and again. */
  private TaskOutput.Partial<P> fold(int index, Chunk chunk, ChunkFeed feed, @Nullable P previous) {
    Input input = chunk.split().input();
    long start = chunk.offsetOf(chunk.from());
    // A pipe may stay silent for long, so its output is passed on as soon as there is some.
    long enough = input.content().driverOnly() ? 1 : foldBytes;

    FoldContext context = new FoldContext(input, start, foldBytes, heap, chunk.stores());
    try (Fold<P> fold =
        previous == null ? kernel.begin(context) : kernel.resume(context, previous)) {
      while (true) {
        int reached = fold.accept(chunk);
        observer.read(reached - chunk.from());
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
          observer.read(taken);
        }
        next(feed);
      }
    }
  }

  private static Chunk next(ChunkFeed feed) {
    Chunk chunk = feed.next();
    if (chunk == null) {
      throw Failure.data(
          "a task was given less than its split; turn off spark.files.ignoreCorruptFiles and"
              + " ignoreMissingFiles");
    }
    return chunk;
  }
}
