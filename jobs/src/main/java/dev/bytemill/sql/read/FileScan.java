package dev.bytemill.sql.read;

import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.sql.option.SourceOptions;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A query's scan. It lists its files when Spark first asks about them. */
final class FileScan implements Scan, Batch, SupportsReportStatistics {
  private final ScanRequest request;
  private final List<String> pushed;
  private @Nullable ScanPlan plan;
  private @Nullable FileStream stream;

  FileScan(ScanRequest request, List<String> pushed) {
    this.request = request;
    this.pushed = pushed;
  }

  private synchronized ScanPlan plan() {
    if (stream != null) {
      return stream.lastPlan();
    } else if (plan == null) {
      plan = new ScanPlan(request, request.shape().options.listing().list(SourceOptions::warn));
    }
    return plan;
  }

  @Override
  public StructType readSchema() {
    return request.schema();
  }

  @Override
  public Batch toBatch() {
    request.shape().options.refuseStreamOptions();
    return this;
  }

  @Override
  public synchronized MicroBatchStream toMicroBatchStream(String checkpointLocation) {
    stream = new FileStream(request, checkpointLocation);
    return stream;
  }

  /** Otherwise Spark would plan the partitions to find out, even for EXPLAIN. */
  @Override
  public ColumnarSupportMode columnarSupportMode() {
    return ColumnarSupportMode.SUPPORTED;
  }

  @Override
  public String description() {
    OptionalLong bytes = plan().bytes();
    return "ReadBytes: "
        + (bytes.isPresent() ? String.valueOf(bytes.getAsLong()) : "unknown")
        + ", Files: "
        + plan().files()
        + ", PushedFilters: "
        + pushed
        + (request.limit() == Long.MAX_VALUE ? "" : ", PushedLimit: " + request.limit());
  }

  @Override
  public Statistics estimateStatistics() {
    OptionalLong stored = plan().bytes();
    if (stored.isEmpty() || stream != null) {
      return new Estimate(OptionalLong.empty(), OptionalLong.empty());
    }
    RowSource<?> rows = request.shape().rows;
    long count = plan().units();
    // Too small an estimate would have Spark broadcast a large table, so hits count at their
    // densest.
    double bytes =
        Math.max(
            (double) count * rows.rowsForEachUnit() * readSchema().defaultSize(),
            (double) stored.getAsLong());
    return new Estimate(
        OptionalLong.of((long) bytes),
        rows.isRegular() ? OptionalLong.of(count) : OptionalLong.empty());
  }

  private record Estimate(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  @Override
  public InputPartition[] planInputPartitions() {
    return plan().partitions();
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return ReaderFactory.of(request);
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return ScanMetric.all();
  }

  @Override
  public CustomTaskMetric[] reportDriverMetrics() {
    return new CustomTaskMetric[] {
      ScanMetric.FILES.is(plan().files()), ScanMetric.SKIPPED.is(plan().skipped())
    };
  }

  /** Spark reads equal scans once, as in a self-join. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileScan scan && request.equals(scan.request);
  }

  @Override
  public int hashCode() {
    return request.hashCode();
  }
}
