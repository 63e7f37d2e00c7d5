package dev.bytemill.mapreduce;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.split.Framing;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * Gives whole records of one length, in batches. Each file has its own header and footer, and a
 * size that does not fit fails before any record is read.
 */
public final class FixedRecordInputFormat extends PlannedFormat<RecordBatch> {
  /** For Hadoop and Spark, which make the format from its class. */
  public FixedRecordInputFormat() {}

  @Override
  Framing framing(ConfiguredInput settings) {
    return Framing.units(settings.shape().length());
  }

  @Override
  Input select(Input input, ConfiguredInput settings, Stores stores) {
    return settings.shape().body(settings.range(input), stores, System.err::println);
  }

  @Override
  public RecordReader<FileOffset, RecordBatch> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    int length = ((PackedSplit) split).framing().unit();
    return new ChunkRecordReader<>(chunk -> new RecordBatch(chunk, length));
  }
}
