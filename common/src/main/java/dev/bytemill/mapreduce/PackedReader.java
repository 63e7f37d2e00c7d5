package dev.bytemill.mapreduce;

import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.store.Stores;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;

/** What the record readers share: one key and one value at a time, and progress. */
abstract class PackedReader<V> extends RecordReader<FileOffset, V> {
  private @Nullable FileOffset key;
  private @Nullable V value;
  private long total = 1;
  private long done;

  abstract void open(PackedSplit split, Stores stores);

  @Override
  public final void initialize(InputSplit split, TaskAttemptContext context) {
    PackedSplit packed = PackedSplit.of(split);
    total = packed.getLength();
    open(packed, HadoopStore.stores(context.getConfiguration()));
  }

  final void advance(FileOffset newKey, V newValue, long bytes) {
    key = newKey;
    value = newValue;
    done += bytes;
  }

  @Override
  public final @Nullable FileOffset getCurrentKey() {
    return key;
  }

  @Override
  public final @Nullable V getCurrentValue() {
    return value;
  }

  @Override
  public final float getProgress() {
    return Math.min(1, (float) done / total);
  }
}
