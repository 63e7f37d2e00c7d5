package dev.bytemill.split;

import dev.bytemill.failure.Failure;
import dev.bytemill.source.Input;
import dev.bytemill.store.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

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

  /** From {@code resumeAt}: nothing of the input is left to read. */
  public static final long DONE = -1;

  private final List<Input> inputs;
  private final Framing framing;
  private final IntToLongFunction resumeAt;
  private int index;
  private long position;

  /** Plans all of every input. */
  public SplitPlanner(List<Input> inputs, Framing framing) {
    this(inputs, framing, 0, i -> inputs.get(i).start());
  }

  /** Plans from the input at {@code first}, starting each where {@code resumeAt} says. */
  public SplitPlanner(List<Input> inputs, Framing framing, int first, IntToLongFunction resumeAt) {
    this.inputs = inputs;
    this.framing = framing;
    this.resumeAt = resumeAt;
    this.index = first - 1;
    nextInput();
  }

  /** A power of two that gives every core several splits, and no job too many. */
  public static long defaultSize(List<Input> inputs, int parallelism) {
    long total = 0;
    boolean remote = false;
    for (Input input : inputs) {
      total += Split.of(input).weight();
      Entry file = input.content().file();
      remote |= file != null && !file.location().isLocal();
    }
    long size = Math.min(remote ? MAX_REMOTE : MAX_LOCAL, total / (8L * parallelism));
    return Long.highestOneBit(Math.max(Math.max(size, MIN_DEFAULT), 2 * (total / MAX_SPLITS)));
  }

  /**
   * Whether there is more to plan. Planning stops short of an input that only the driver can read.
   */
  public boolean hasNext() {
    return index < inputs.size() && !inputs.get(index).content().driverOnly();
  }

  /** The next partition, of about {@code size} bytes. */
  public Partition next(long size) {
    List<Split> splits = new ArrayList<>();
    long weight = 0;
    while (hasNext() && splits.size() < MAX_PACKED) {
      Split split = peek(size);
      weight += split.weight();
      if (!splits.isEmpty() && weight > size) {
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

  /** All partitions at once, for those who cannot take them on demand. */
  public List<Partition> all(long size, int most) {
    List<Partition> partitions = new ArrayList<>();
    while (hasNext()) {
      if (partitions.size() == most) {
        throw Failure.usage(
            "a split size of "
                + size
                + " bytes gives over "
                + most
                + " splits, the limit; choose a larger one");
      }
      partitions.add(next(size));
    }
    return partitions;
  }

  private Split peek(long size) {
    Input input = inputs.get(index);
    if (!framing.canCut(input)) {
      return new Split(index, input, position, input.end(), true);
    }
    // Ends lie on multiples of the size in the file, so that splits follow the store's blocks.
    long grain = framing.grain();
    long length = size - position % size;
    if (length < grain) {
      length = size;
    }
    length = Math.min(length, input.end() - position);
    long rounded = (length + grain - 1) / grain * grain;
    return new Split(
        index, input, position, position + Math.min(rounded, input.end() - position), false);
  }

  private void nextInput() {
    do {
      index++;
    } while (index < inputs.size() && (position = resumeAt.applyAsLong(index)) == DONE);
  }
}
