package dev.bytemill.mapreduce;

import dev.bytemill.failure.Failure;
import dev.bytemill.split.Framing;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * Gives every byte of every file exactly once, in buffers that can also see past their end. Splits
 * follow the store's blocks and prefer their hosts; small files are packed together.
 */
public final class ByteRangeInputFormat extends PlannedFormat<ByteRange> {
  /** For Hadoop and Spark, which make the format from its class. */
  public ByteRangeInputFormat() {}

  @Override
  Framing framing(ConfiguredInput settings) {
    long lookAhead = settings.number(InputSettings.LOOK_AHEAD, 0);
    if (lookAhead > InputSettings.MAX_LOOK_AHEAD) {
      throw Failure.usage("a look-ahead of " + lookAhead + " bytes is over the limit of 64 MiB");
    }
    return Framing.margins(0, (int) lookAhead);
  }

  @Override
  public RecordReader<FileOffset, ByteRange> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new ChunkRecordReader<>(ByteRange::new);
  }
}
