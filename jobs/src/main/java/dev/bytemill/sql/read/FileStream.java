package dev.bytemill.sql.read;

import dev.bytemill.failure.Failure;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.sql.file.FileListing;
import dev.bytemill.sql.file.ListedFile;
import dev.bytemill.sql.file.NewFiles;
import dev.bytemill.sql.option.SourceOptions;
import java.util.List;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.streaming.MicroBatchStream;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.connector.read.streaming.ReadLimit;
import org.apache.spark.sql.connector.read.streaming.SupportsTriggerAvailableNow;

/** New files as micro-batches. Spark finds and remembers them, and each batch is a usual scan. */
final class FileStream implements MicroBatchStream, SupportsTriggerAvailableNow {
  private final ScanRequest request;
  private final FileListing listing;
  private final NewFiles files;
  private List<Offset> planned = List.of();
  private ScanPlan plan;

  FileStream(ScanRequest request, String checkpoint) {
    this.request = request;
    SourceOptions options = request.shape().options;
    InputSpec input = options.query.input();
    if (!options.files.given().getOrDefault("cleanSource", "off").equalsIgnoreCase("off")
        && !(input.includes().isEmpty() && input.excludes().isEmpty())) {
      throw Failure.usage(
          "cleanSource would also remove the files that include or exclude leave unread; choose"
              + " files with pathGlobFilter instead");
    }
    listing = options.listing();
    files = new NewFiles(listing, checkpoint);
    plan = new ScanPlan(request, List.of());
  }

  synchronized ScanPlan lastPlan() {
    return plan;
  }

  @Override
  public synchronized InputPartition[] planInputPartitions(Offset start, Offset end) {
    if (!planned.equals(List.of(start, end))) {
      List<ListedFile> found = listing.among(files.between(start, end), SourceOptions::warn);
      found.stream()
          .map(ListedFile::input)
          .filter(input -> input.length() == 0)
          .forEach(
              empty ->
                  SourceOptions.warn(
                      empty.name()
                          + ": it is empty, and the stream will not read it again; if it is still"
                          + " to be written, give it a new name afterwards"));
      plan = new ScanPlan(request, found);
      planned = List.of(start, end);
    }
    return plan.partitions();
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return ReaderFactory.of(request);
  }

  @Override
  public Offset initialOffset() {
    return NewFiles.offset("{\"logOffset\":-1}");
  }

  @Override
  public Offset deserializeOffset(String json) {
    return NewFiles.offset(json);
  }

  @Override
  public ReadLimit getDefaultReadLimit() {
    return files.admission().getDefaultReadLimit();
  }

  @Override
  public void prepareForTriggerAvailableNow() {
    files.admission().prepareForTriggerAvailableNow();
  }

  @Override
  public Offset latestOffset(Offset start, ReadLimit limit) {
    return files.admission().latestOffset(start, limit);
  }

  @Override
  public Offset latestOffset() {
    throw new UnsupportedOperationException("Spark gives a limit with each request");
  }

  @Override
  public void commit(Offset end) {
    files.commit(end);
  }

  @Override
  public void stop() {
    files.admission().stop();
  }

  @Override
  public String toString() {
    return "bytemill " + listing.paths().get(0);
  }
}
