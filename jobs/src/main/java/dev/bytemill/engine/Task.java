package dev.bytemill.engine;

import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.ChunkFeed;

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
        FoldSequence<P> folds = new FoldSequence<>(kernel, feed, foldBytes, heap, observer::read);
        for (boolean wanted = true; wanted && folds.hasNext(); ) {
          TaskOutput<P> output;
          try {
            output = folds.next(input);
          } catch (Failure e) {
            output = new TaskOutput.Failed<>(input, e);
          }
          wanted = observer.add(output);
        }
        folds.skipRest();
      }
    }
  }
}
