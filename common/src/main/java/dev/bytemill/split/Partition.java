package dev.bytemill.split;

import java.io.Serializable;
import java.util.List;

/** The splits of one task, in order: one piece of a large file, or many small files. */
public record Partition(List<Split> splits) implements Serializable {
  public long weight() {
    return splits.stream().mapToLong(Split::weight).sum();
  }

  public Partition narrow(Framing framing) {
    return new Partition(splits.stream().map(split -> split.narrow(framing)).toList());
  }

  /** For each split, its input's place in the job's list. */
  public int[] inputs() {
    return splits.stream().mapToInt(Split::index).toArray();
  }
}
