package dev.bytemill.mapreduce;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.lib.input.CombineFileSplit;

/**
 * A split for a user's own job. Spark shows the bytes that a task reads only if its split has one
 * of Hadoop's own classes, and that is all that the superclass is for: it lists no files.
 */
final class CountedSplit extends CombineFileSplit {
  final PackedSplit packed;

  /** For Hadoop, which fills it through {@link #readFields}. */
  CountedSplit() {
    this(new PackedSplit());
  }

  CountedSplit(PackedSplit packed) {
    super(new Path[0], new long[0]);
    this.packed = packed;
  }

  @Override
  public long getLength() {
    return packed.getLength();
  }

  @Override
  public String[] getLocations() {
    return packed.getLocations();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    packed.write(out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    packed.readFields(in);
  }

  @Override
  public String toString() {
    return packed.toString();
  }
}
