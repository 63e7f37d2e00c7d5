package dev.bytemill.engine;

import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Folds chunks with a kernel. Both engines and the driver's own streams run this same code. */
public final class Task<P> {
  private static final int PIECE_BYTES = 256;

  /** Hears of progress after every chunk, and ends the task by throwing if it is not wanted. */
  public interface Monitor {
    void advance(long bytes);
  }

  private final Kernel<P> kernel;
  private final ChunkFeed feed;
  private final Monitor monitor;

  public Task(Kernel<P> kernel, ChunkFeed feed, Monitor monitor) {
    this.kernel = kernel;
    this.feed = feed;
    this.monitor = monitor;
  }

  /**
   * Works through a partition. A failure is returned, not thrown, so that the driver reports the
   * first in input order and not the first in time.
   */
  public TaskResult<P> run(int splits, long budget) {
    List<Piece<P>> pieces = new ArrayList<>();
    long weight = 0;
    try (feed) {
      while (pieces.size() < splits && weight < budget) {
        Piece<P> piece = fold(next(), budget - weight, false);
        pieces.add(piece);
        weight += PIECE_BYTES + kernel.weight(piece.partial());
      }
    } catch (Failure e) {
      return new TaskResult<>(pieces, weight, e);
    }
    return new TaskResult<>(pieces, weight, null);
  }

  /** Works through one split, passing output on as soon as there is some, until told to stop. */
  public void stream(long budget, Predicate<Piece<P>> wantsMore) {
    try (feed) {
      Chunk chunk = next();
      while (true) {
        Piece<P> piece = fold(chunk, budget, true);
        if (!wantsMore.test(piece) || piece.complete()) {
          chunk.abandon();
          return;
        }
        chunk = chunk.length() == 0 ? next() : chunk;
      }
    }
  }

  private Piece<P> fold(Chunk first, long budget, boolean streaming) {
    Chunk chunk = first;
    FoldContext context =
        new FoldContext(
            chunk.split().input(), chunk.offsetOf(chunk.from()), budget, chunk.stores());
    try (Fold<P> fold = kernel.begin(context)) {
      while (true) {
        int reached = fold.accept(chunk);
        monitor.advance(reached - chunk.from());
        chunk.advanceTo(reached);
        boolean complete = chunk.length() == 0 && chunk.last();
        if (complete
            || chunk.length() > 0
            || fold.satisfied()
            || fold.held() >= (streaming ? 1 : budget)) {
          if (!streaming) {
            chunk.abandon();
          }
          return new Piece<>(chunk.offsetOf(reached), complete, fold.finish());
        }
        chunk = next();
      }
    }
  }

  private Chunk next() {
    Chunk chunk = feed.next();
    if (chunk == null) {
      throw Failure.data(
          "a task was given less than its split; turn off spark.files.ignoreCorruptFiles and"
              + " ignoreMissingFiles");
    }
    return chunk;
  }
}
