package dev.bytemill.mapreduce;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Serialized;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Partition;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputSplit;

/** A partition as Hadoop carries it. Hosts matter only to the scheduler, so they are not sent. */
final class PackedSplit extends InputSplit implements Writable {
  private Partition partition = new Partition(List.of());
  private Framing framing = Framing.BYTES;
  private List<String> hosts = List.of();

  /** For Hadoop, which fills it through {@link #readFields}. */
  PackedSplit() {}

  PackedSplit(Partition partition, Framing framing, List<String> hosts) {
    this.partition = partition;
    this.framing = framing;
    this.hosts = hosts;
  }

  static PackedSplit of(InputSplit split) {
    return split instanceof CountedSplit counted ? counted.packed : (PackedSplit) split;
  }

  Partition partition() {
    return partition;
  }

  Framing framing() {
    return framing;
  }

  /** Never 0: Spark drops empty splits, and an empty file must still be reported. */
  @Override
  public long getLength() {
    return partition.weight();
  }

  @Override
  public String[] getLocations() {
    return hosts.toArray(String[]::new);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    BinaryCodec.writeBytes(Serialized.bytes(new Sent(partition.narrow(framing), framing)), out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    Sent sent = Serialized.value(BinaryCodec.readBytes(in), Sent.class);
    partition = sent.partition();
    framing = sent.framing();
  }

  @Override
  public String toString() {
    return partition.splits().stream()
            .limit(1)
            .map(split -> split.input().name() + ":" + split.start())
            .collect(Collectors.joining())
        + "+"
        + getLength();
  }

  private record Sent(Partition partition, Framing framing) implements Serializable {}
}
