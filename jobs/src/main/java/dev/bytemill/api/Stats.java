package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.job.StatsJob;
import dev.bytemill.job.runner.Job;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Describes the bytes of each file, or of each block of it. */
public final class Stats extends Request<Stats.Result> {
  /**
   * The figures of one range. Those that an empty range lacks are null.
   *
   * @param path its file
   * @param offset where it starts
   * @param bytes its length
   * @param sum the sum of its bytes, each from 0 to 255
   * @param mean their mean
   * @param min the lowest
   * @param max the highest
   * @param entropy in bits a byte
   * @param chiSquare against equal counts of all values
   * @param histogram how often each of the 256 values occurs
   */
  public record Result(
      String path,
      long offset,
      long bytes,
      long sum,
      @Nullable Double mean,
      @Nullable Long min,
      @Nullable Long max,
      @Nullable Double entropy,
      @Nullable Double chiSquare,
      List<Long> histogram) {}

  private @Nullable Long blockSize;

  private Stats(Sources sources) {
    super("stats", sources);
  }

  /** One result for each file. */
  public static Stats of(Sources sources) {
    return new Stats(sources);
  }

  /** Gives one result for each block of this size. */
  public Stats blockSize(long bytes) {
    blockSize = atLeast(1, bytes, "block size");
    return this;
  }

  @Override
  Job job() {
    return new StatsJob(blockSize, null, paths());
  }

  @Override
  Result result(Map<String, @Nullable Object> row) {
    List<?> histogram = (List<?>) requireNonNull(row.get("histogram"));
    return new Result(
        text(row, "path"),
        whole(row, "offset"),
        whole(row, "bytes"),
        whole(row, "sum"),
        (Double) row.get("mean"),
        (Long) row.get("min"),
        (Long) row.get("max"),
        (Double) row.get("entropy"),
        (Double) row.get("chi_square"),
        histogram.stream().map(Long.class::cast).toList());
  }
}
