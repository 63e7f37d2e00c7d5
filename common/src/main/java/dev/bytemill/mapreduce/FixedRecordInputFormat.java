package dev.bytemill.mapreduce;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.split.Framing;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * Gives whole records of one length, in batches. Each file has its own header and footer, and a
 * size that does not fit fails before any record is read, or at its end if the file is unpacked.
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
    return settings.body(settings.shape(), input, stores);
  }

  @Override
  public RecordReader<FileOffset, RecordBatch> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    int length = PackedSplit.of(split).framing().unit();
    // The Spark engine has no shape in its configuration, and its kernels check their own ends.
    FileShape shape =
        split instanceof CountedSplit
            ? new ConfiguredInput(context.getConfiguration()).shape()
            : null;
    return new ChunkRecordReader<>(
        chunk -> {
          if (shape != null && chunk.length() % length != 0) {
            System.err.println(shape.leftOver(chunk.split().input(), chunk.offsetOf(chunk.to())));
          }
          return new RecordBatch(chunk, length);
        });
  }
}
