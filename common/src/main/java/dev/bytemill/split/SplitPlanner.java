package dev.bytemill.split;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts inputs into splits and packs small ones together. It plans on demand, so that its memory
 * does not grow with the input and the split size may change along the way.
 */
public final class SplitPlanner {
  private static final long MIN_DEFAULT = 8L << 20;

  /** A Spark task costs about 10 ms, in which a cached local file gives 80 MB. */
  private static final long MAX_LOCAL = 2L << 30;

  /** The usual HDFS block; every smaller default divides it. */
  private static final long MAX_REMOTE = 128L << 20;

  private static final long MAX_SPLITS = 200_000;

  /** Bounds what a task has to be sent. */
  private static final int MAX_PACKED = 10_000;

  /** Says which ranges are still to be read. */
  public interface Work {
    /** The next range of an input, at or after an offset, that is to be read; null if none is. */
    @Nullable Range next(int index, long offset);
  }

  /** The offsets from {@code start} up to {@code end}. */
  public record Range(long start, long end) {}

  private final List<Input> inputs;
  private final Framing framing;
  private final Work work;
  private int index;

  /**
   * The offset up to which the current input is planned; negative before its start is looked up.
   */
  private long position = -1;

  /** Plans all of every input. */
  public SplitPlanner(List<Input> inputs, Framing framing) {
    this(inputs, framing, (i, offset) -> new Range(offset, inputs.get(i).end()));
  }

  public SplitPlanner(List<Input> inputs, Framing framing, Work work) {
    this.inputs = inputs;
    this.framing = framing;
    this.work = work;
  }

  /** A power of two that gives every core several splits, and no job too many. */
  public static long defaultSize(List<Input> inputs, int parallelism) {
    long total = 0;
    boolean remote = false;
    for (Input input : inputs) {
      total += Split.of(input).weight();
      remote |= input.content().remote();
    }
    long size = Math.min(remote ? MAX_REMOTE : MAX_LOCAL, total / (8L * parallelism));
    return Long.highestOneBit(Math.max(Math.max(size, MIN_DEFAULT), 2 * (total / MAX_SPLITS)));
  }

  public boolean hasNext() {
    return nextRange() != null;
  }

  private @Nullable Range nextRange() {
    for (; index < inputs.size(); nextInput()) {
      position = position < 0 ? inputs.get(index).start() : position;
      Range range = work.next(index, position);
      if (range != null) {
        return range;
      }
    }
    return null;
  }

  /** The next partition, of about {@code size} bytes. */
  public Partition next(long size) {
    List<Split> splits = new ArrayList<>();
    long weight = 0;
    for (Range range = nextRange(); range != null; range = nextRange()) {
      Split split = cut(range, size);
      weight += split.weight();
      if (!splits.isEmpty()
          && (weight > size || splits.size() >= MAX_PACKED)
          && !split.input().sharesStream(splits.get(splits.size() - 1).input())) {
        break;
      }
      splits.add(split);
      position = split.end();
      if (position < split.input().end()) {
        break;
      }
      nextInput();
    }
    return new Partition(splits);
  }

  /** As {@link #next} while the list of inputs still grows; null if a later input could join it. */
  public @Nullable Partition nextFull(long size) {
    int fromIndex = index;
    long fromPosition = position;
    Partition partition = next(size);
    if (hasNext()) {
      return partition;
    }
    index = fromIndex;
    position = fromPosition;
    return null;
  }

  /** All partitions at once, for those who cannot take them on demand. */
  public List<Partition> all(long size, int most) {
    List<Partition> partitions = new ArrayList<>();
    while (hasNext()) {
      if (partitions.size() == most) {
        throw Failure.usage(
            "a split size of %s bytes gives over %s splits, the limit; choose a larger one"
                .formatted(size, most));
      }
      partitions.add(next(size));
    }
    return partitions;
  }

  private Split cut(Range range, long size) {
    Input input = inputs.get(index);
    long start = range.start;
    if (!framing.canCut(input)) {
      return new Split(index, input, start, input.end(), true);
    }
    // Ends lie on multiples of the size in the file, so that splits follow the store's blocks.
    long alignment = framing.alignment();
    long length = size - start % size;
    if (length < alignment) {
      length = size;
    }
    length = Math.min(length, range.end - start);
    // A split's look back then stays within its own first block.
    long border = input.content().nextBorder(start + length);
    boolean inBlocks =
        border != start + length || input.content().nextBorder(border + 1) != border + 1;
    length = inBlocks ? border - start + framing.before() : length;
    long rounded = (length + alignment - 1) / alignment * alignment;
    return new Split(index, input, start, start + Math.min(rounded, range.end - start), false);
  }

  private void nextInput() {
    index++;
    position = -1;
  }
}
