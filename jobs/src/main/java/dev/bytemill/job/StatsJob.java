package dev.bytemill.job;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.header.Inspection;
import dev.bytemill.format.header.Region;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.runner.ListedScan;
import dev.bytemill.kernel.stats.Histogram;
import dev.bytemill.kernel.stats.HistogramEncoder;
import dev.bytemill.kernel.stats.Profile;
import dev.bytemill.kernel.stats.StatsKernel;
import dev.bytemill.output.ResultStream;
import dev.bytemill.output.Table;
import dev.bytemill.output.page.StatsPage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Describes the bytes of files, whole or block by block. */
public record StatsJob(@Nullable Long blockSize, @Nullable String html, List<String> names)
    implements Job {
  private static final int SPARK_LINE = 64;

  /** In smaller blocks, even random bytes show much less than eight bits of entropy. */
  private static final long SMALLEST_CELL = 1024;

  /** Larger blocks give few rows, and are better cut into several splits. */
  private static final long LARGEST_TASK_BLOCK = 64L << 20;

  public StatsJob {
    if (blockSize != null && blockSize < 1) {
      throw Failure.usage("--block-size is 0; it must be at least 1");
    }
  }

  @Override
  public void run(JobContext context) {
    Target pageTarget = html == null ? null : context.publisher().target(html);
    if (html != null) {
      context.inputs().neverSkip();
    }
    boolean text = context.outputs().showsText();
    int cells = html == null ? SPARK_LINE : StatsPage.CELLS;
    StatsKernel kernel =
        blockSize != null
            ? new StatsKernel(blockSize, 0)
            : text || html != null
                ? new StatsKernel(SMALLEST_CELL, cells)
                : new StatsKernel(StatsKernel.WHOLE, 0);
    ListedScan<List<StatsKernel.Block>> scan = context.listContent(names, kernel);
    List<Input> inputs = scan.inputs();
    if (html != null && inputs.size() != 1) {
      throw Failure.usage("--html shows one file, not " + inputs.size() + "; name one");
    }
    ResultStream page = pageTarget == null ? null : context.outputs().file(pageTarget);
    Table table = context.outputs().table(HistogramEncoder.COLUMNS, RowFormat.TEXT);

    IntFunction<ResultSink<List<StatsKernel.Block>>> sinks =
        index -> {
          Input input = inputs.get(index);
          Profile profile = new Profile(cells);
          return new WholeBlocks(
              block -> {
                profile.add(block);
                if (blockSize != null) {
                  row(table, input, block);
                }
              },
              empty -> {
                if (blockSize == null || empty) {
                  row(table, input, profile.total(input.start()));
                }
                if (text && !profile.cells().isEmpty()) {
                  table.text().line("  entropy profile " + profile.sparkline(SPARK_LINE));
                }
                if (page != null) {
                  writePage(context.stores(), input, profile, page);
                }
              });
        };
    if (blockSize != null && blockSize <= LARGEST_TASK_BLOCK && page == null) {
      scan.export(new HistogramEncoder(blockSize), table, sinks);
    } else {
      scan.stream(sinks);
    }
  }

  /**
   * Damaged headers are a reason to look at a file, so they are noted on the page and do not end
   * the job.
   */
  private static void writePage(Stores stores, Input input, Profile profile, ResultStream page) {
    List<String> notes = new ArrayList<>();
    List<Region> regions = List.of();
    try {
      Inspection found = Inspection.of(input, stores, notes::add);
      regions = found.regions();
      regions.forEach(found::requireWhole);
    } catch (Failure e) {
      if (e.getCause() instanceof IOException) {
        throw e; // A failed read says nothing about the headers.
      }
      notes.add(String.valueOf(e.getMessage()));
    }
    page.buffer().add(new StatsPage(input, profile, regions, notes).html());
    page.flush();
  }

  private static void row(Table table, Input input, Histogram h) {
    table.row(
        () ->
            input.name()
                + ": offset "
                + h.offset()
                + ", bytes "
                + h.bytes()
                + (h.bytes() == 0
                    ? ""
                    : String.format(
                        Locale.ROOT,
                        ", entropy %.4f, mean %.2f, min %d, max %d, sum %d, chi-square %.1f",
                        h.entropy(),
                        h.mean(),
                        h.min(),
                        h.max(),
                        h.sum(),
                        h.chiSquare())),
        HistogramEncoder.values(input, h));
  }

  /** Joins the parts of blocks that splits have cut. */
  private static final class WholeBlocks implements ResultSink<List<StatsKernel.Block>> {
    private final Consumer<Histogram> whole;
    private final Consumer<Boolean> atEnd;
    private StatsKernel.@Nullable Block open;
    private boolean written;

    /** {@code atEnd} hears whether the input had no block at all. */
    WholeBlocks(Consumer<Histogram> whole, Consumer<Boolean> atEnd) {
      this.whole = whole;
      this.atEnd = atEnd;
    }

    @Override
    public boolean accept(List<StatsKernel.Block> blocks) {
      for (StatsKernel.Block block : blocks) {
        if (open != null && open.index() == block.index()) {
          open = open.plus(block);
        } else {
          close();
          open = block;
        }
      }
      return true;
    }

    private void close() {
      if (open != null) {
        whole.accept(open.histogram());
      }
    }

    @Override
    public void rowsWritten() {
      written = true;
    }

    @Override
    public void finish() {
      close();
      atEnd.accept(open == null && !written);
    }
  }
}
