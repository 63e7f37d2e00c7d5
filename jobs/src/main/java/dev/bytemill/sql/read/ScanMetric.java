package dev.bytemill.sql.read;

import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomSumMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/** A count that the Spark UI shows for a scan. Spark counts the rows itself. */
public final class ScanMetric extends CustomSumMetric {
  static final ScanMetric BYTES = new ScanMetric("bytesScanned", "bytes read");
  static final ScanMetric INVALID = new ScanMetric("invalidFields", "invalid fields");
  static final ScanMetric WARNINGS = new ScanMetric("warnings", "warnings from tasks");
  static final ScanMetric FILES = new ScanMetric("numFiles", "number of files read");
  static final ScanMetric SKIPPED = new ScanMetric("skippedFiles", "files skipped in planning");

  private final String name;
  private final String description;

  /** For the Spark UI, which makes an instance of the class only to add up the tasks' values. */
  public ScanMetric() {
    this("sum", "sum");
  }

  private ScanMetric(String name, String description) {
    this.name = name;
    this.description = description;
  }

  static CustomMetric[] all() {
    return new CustomMetric[] {BYTES, INVALID, WARNINGS, FILES, SKIPPED};
  }

  CustomTaskMetric is(long value) {
    return new Value(name, value);
  }

  private record Value(String name, long value) implements CustomTaskMetric {}

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }
}
