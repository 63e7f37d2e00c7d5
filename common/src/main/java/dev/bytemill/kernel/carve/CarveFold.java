package dev.bytemill.kernel.carve;

import dev.bytemill.format.carve.FileType;
import dev.bytemill.format.carve.Walk;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.search.Searcher;
import dev.bytemill.split.Chunk;
import java.util.ArrayList;
import java.util.List;

/** Walks the candidates of consecutive chunks, each of which is whole windows. */
final class CarveFold implements Fold<Carved> {
  /** The work that the candidates of one window may waste. */
  private static final long ALLOWANCE = 64L << 20;

  /** One long fragment must not use it up for the files around it. */
  private static final long MOST_FOR_ONE = ALLOWANCE / 4;

  /**
   * A file may cost so many times the bytes that it adds to those of its window's earlier files.
   */
  private static final int FREE_WORK = 1024;

  private final CarveKernel kernel;
  private final Input input;
  private final Searcher searcher;
  private final CandidateBytes bytes;
  private final List<Carved.CarvedFile> files = new ArrayList<>();
  private long limited;
  private long firstLimited;
  private long covered;
  private long window = -1;
  private long wasted;
  private long reachedInWindow;

  CarveFold(CarveKernel kernel, FoldContext context, long covered) {
    this.kernel = kernel;
    this.input = context.input();
    this.searcher = kernel.signatures().searcher();
    this.bytes = new CandidateBytes(input, context.stores());
    this.covered = covered;
  }

  @Override
  public int accept(Chunk chunk) {
    bytes.use(chunk);
    for (int at = chunk.from(); at < chunk.to(); ) {
      at = searcher.search(chunk, at, kernel.alignment());
      for (int hit = 0; hit < searcher.count(); hit++) {
        check(kernel.types().get(searcher.pattern(hit)), chunk.offsetOf(searcher.index(hit)));
      }
    }
    return chunk.to();
  }

  private void check(FileType type, long offset) {
    if ((offset - input.start()) / kernel.window() != window) {
      window = (offset - input.start()) / kernel.window();
      wasted = 0;
      reachedInWindow = 0;
    }
    Walk.Found found =
        wasted < ALLOWANCE
            ? Walk.of(type, bytes, offset)
            : new Walk.Found(Walk.Verdict.LIMIT, 0, 0);
    long end = offset + found.length();
    long added = Math.max(0, end - Math.max(offset, reachedInWindow));
    reachedInWindow = Math.max(reachedInWindow, end);
    wasted += Math.min(MOST_FOR_ONE, Math.max(0, found.work() - FREE_WORK * added));
    if (found.verdict() == Walk.Verdict.LIMIT) {
      firstLimited = limited++ == 0 ? offset : firstLimited;
    } else if (found.verdict() != Walk.Verdict.INVALID) {
      Carved.CarvedFile file =
          new Carved.CarvedFile(offset, found.length(), type, found.verdict() == Walk.Verdict.CUT);
      if (!file.isNested(covered)) {
        files.add(file);
        covered = kernel.outermost() && file.covers() ? end : covered;
      }
    }
  }

  /** No signature starts with a zero. */
  @Override
  public long acceptZeros(long offset, long length) {
    return length;
  }

  @Override
  public long held() {
    return CarveKernel.weight(files);
  }

  @Override
  public Carved finish() {
    bytes.verify();
    return new Carved(files, limited, firstLimited, covered);
  }

  @Override
  public void close() {
    bytes.close();
  }
}
