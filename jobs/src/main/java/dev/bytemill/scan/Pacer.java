package dev.bytemill.scan;

/**
 * Keeps the output that waits on the driver bounded. Tasks share a fixed amount of memory, and stop
 * when their share is full. Where output is dense, later batches get fewer and smaller splits, so
 * that their tasks can finish; where it thins out, they grow back.
 */
final class Pacer {
  private static final long MAX_BUDGET = 16L << 20;
  private static final long MIN_BUDGET = 64L << 10;

  /** Aim below the budget, since the next split may be denser than the last. */
  private static final double FILL = 0.7;

  private final long fullSize;
  private final long heap;
  private double density;
  private double latest = -1;

  /** How to plan the next batch: at most so many partitions, each of this size. */
  record Plan(int tasks, long splitSize, long memory) {
    long budget(int actualTasks) {
      return Math.max(MIN_BUDGET, Math.min(MAX_BUDGET, memory / actualTasks));
    }
  }

  Pacer(long splitSize, long heap) {
    this.fullSize = splitSize;
    this.heap = heap;
  }

  void observe(long bytesIn, long bytesOut, long budget) {
    // A little output says nothing: it may be one hit, found after a few bytes.
    latest = Math.max(latest, bytesOut < budget / 8 ? 0 : (double) bytesOut / Math.max(1, bytesIn));
  }

  Plan next(int parallelism) {
    if (latest >= 0) {
      density = Math.max(latest, density / 4);
      latest = -1;
    }
    int fewest = 2 * parallelism;
    int most = Math.max(64, 4 * parallelism);
    Plan plan = new Plan(most, fullSize, Math.min(heap / 8, fewest * MAX_BUDGET));
    if (density == 0) {
      return plan;
    }
    long size =
        (long) Math.max(1, Math.min((double) fullSize, FILL * plan.budget(fewest) / density));
    int tasks = (int) Math.max(fewest, Math.min(most, FILL * plan.memory() / (density * size)));
    return new Plan(tasks, size, plan.memory());
  }
}
