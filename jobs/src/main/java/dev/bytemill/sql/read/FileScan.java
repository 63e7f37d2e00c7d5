package dev.bytemill.sql.read;

import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.split.HostRanker;
import dev.bytemill.split.Partition;
import dev.bytemill.split.SplitPlanner;
import dev.bytemill.sql.column.SparkTypes;
import dev.bytemill.sql.option.SourceOptions;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;

/** A planned query: Bytemill's own partitions, and how to read them. */
record FileScan(
    SourceOptions options, List<Input> inputs, ReaderFactory readers, List<Filter> pushed)
    implements Scan, Batch, SupportsReportStatistics {
  private static final int MAX_SPLITS = 1_000_000;

  /** A partition as Spark SQL carries it. */
  record Planned(Partition partition, String[] preferredLocations) implements InputPartition {}

  @Override
  public StructType readSchema() {
    return SparkTypes.schema(readers.columns());
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public String description() {
    return "ReadBytes: "
        + (inputs.stream().allMatch(Input::sized)
            ? String.valueOf(inputs.stream().mapToLong(Input::length).sum())
            : "unknown")
        + ", PushedFilters: "
        + pushed
        + (readers.limit() == Long.MAX_VALUE ? "" : ", PushedLimit: " + readers.limit());
  }

  @Override
  public Statistics estimateStatistics() {
    RowSource<?> rows = readers.rows();
    if (!inputs.stream().allMatch(Input::sized)) {
      return new Estimate(OptionalLong.empty(), OptionalLong.empty());
    }
    long unit = rows.framing().unit();
    long count = inputs.stream().mapToLong(input -> (input.length() + unit - 1) / unit).sum();
    // Too small an estimate would have Spark broadcast a large table, so hits count at their
    // densest.
    double bytes =
        Math.max(
            (double) count * rows.rowsForEachUnit() * readSchema().defaultSize(),
            (double) inputs.stream().mapToLong(Input::length).sum());
    return new Estimate(
        OptionalLong.of((long) bytes),
        rows.isRegular() ? OptionalLong.of(count) : OptionalLong.empty());
  }

  private record Estimate(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  @Override
  public InputPartition[] planInputPartitions() {
    List<Partition> partitions =
        new SplitPlanner(inputs, readers.rows().framing())
            .all(options.splitSize(inputs), MAX_SPLITS);
    List<List<String>> hosts = HostRanker.hosts(partitions, options.stores());
    return IntStream.range(0, partitions.size())
        .mapToObj(i -> new Planned(partitions.get(i), hosts.get(i).toArray(String[]::new)))
        .toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return readers;
  }
}
