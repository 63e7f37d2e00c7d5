package dev.bytemill.mapreduce;

import dev.bytemill.io.store.Stores;
import dev.bytemill.split.Framing;
import java.util.Collections;
import java.util.Iterator;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/**
 * Gives each file as one record, for work that cannot be split. Small files are packed together.
 */
public final class WholeFileInputFormat extends PlannedFormat<WholeFile> {
  /** For Hadoop and Spark, which make the format from its class. */
  public WholeFileInputFormat() {}

  @Override
  Framing framing(ConfiguredInput settings) {
    return Framing.BYTES.uncut();
  }

  @Override
  public RecordReader<FileOffset, WholeFile> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new Reader();
  }

  private static final class Reader extends PackedReader<WholeFile> {
    private Iterator<WholeFile> files = Collections.emptyIterator();

    @Override
    void open(PackedSplit packed, Stores stores) {
      files =
          packed.partition().splits().stream()
              .map(split -> new WholeFile(split, stores))
              .iterator();
    }

    @Override
    public boolean nextKeyValue() {
      if (!files.hasNext()) {
        return false;
      }
      WholeFile file = files.next();
      advance(
          new FileOffset(file.split.input().name(), file.split.start()), file, file.split.weight());
      return true;
    }

    @Override
    public void close() {}
  }
}
