package dev.bytemill.io.compression;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Parts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A compressed file in runs of blocks, each of which can be decoded by itself.
 *
 * @param runs in order, and then one that marks the end
 */
record CompressedBlocks(Input file, boolean xz, List<Run> runs) implements ExtentMap {
  /** Where a run starts in the content, and in the file. */
  record Run(long start, long offset) implements Serializable {}

  /** Takes blocks in order, and joins them into a bounded number of runs. */
  static final class Index {
    private static final int MAX_RUNS = 4096;

    private List<Run> runs = new ArrayList<>(List.of(new Run(0, 0)));
    private long least = 64 * 1024;
    private long size;

    /** Adds a block that starts at an offset of the file, and holds some bytes. */
    void add(long offset, long bytes) {
      if (bytes > 0 && size - runs.get(runs.size() - 1).start >= least) {
        if (runs.size() == MAX_RUNS) {
          List<Run> all = runs;
          runs =
              IntStream.range(0, MAX_RUNS / 2)
                  .mapToObj(i -> all.get(2 * i))
                  .collect(Collectors.toCollection(ArrayList::new));
          least = Math.max(least, size / runs.size());
        }
        runs.add(new Run(size, offset));
      }
      size = Math.min(size + bytes, Mapped.MAX_SIZE + 1);
    }

    /** The content; null if it is one run, and so no better than a stream. */
    @Nullable Input content(Input file, boolean xz) {
      runs.add(new Run(size, file.end()));
      return runs.size() < 3 || size > Mapped.MAX_SIZE
          ? null
          : Mapped.of(
              file.name(), "blocks", size, new CompressedBlocks(file, xz, List.copyOf(runs)));
    }
  }

  @Override
  public List<Input> files() {
    return List.of(file);
  }

  @Override
  public Extent at(long position, Parts parts) {
    int index = ExtentMap.floor(runs, Run::start, position);
    Run run = runs.get(index);
    Run next = runs.get(index + 1);
    return new Extent.Streamed(
        run.start,
        next.start,
        file,
        run.offset,
        part ->
            xz
                ? XzBlocks.open(part, run.start, next.start)
                : new UnpackingStream(part.stream(run.offset, next.offset - run.offset)));
  }

  @Override
  public long nextBorder(long position) {
    return runs.get(Math.min(runs.size() - 1, ExtentMap.floor(runs, Run::start, position - 1) + 1))
        .start;
  }
}
