package dev.bytemill.engine.checkpoint;

import dev.bytemill.engine.TaskOutput;
import dev.bytemill.engine.scan.Checkpoint;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.SplitPlanner;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A scan's checkpoint in a log. An input without an identity is never recorded. */
final class StoredCheckpoint<P> implements Checkpoint<P> {
  private final List<Input> inputs;
  private final Kernel<P> kernel;
  private final @Nullable String[] keys;
  private final CheckpointLog log;

  StoredCheckpoint(
      List<Input> inputs,
      Kernel<P> kernel,
      ReusePolicy<P> reuse,
      Function<BiPredicate<CheckpointEntry, FileEntry>, CheckpointLog> open) {
    this.inputs = inputs;
    this.kernel = kernel;
    this.keys = inputs.stream().map(CheckpointDirectory::key).toArray(String[]::new);
    Set<@Nullable String> live = new HashSet<>(Arrays.asList(keys));
    this.log =
        open.apply(
            (entry, segment) ->
                live.contains(entry.key())
                    ? reuse
                        .usable()
                        .test(BinaryCodec.decode(kernel, entry.payload()), segment.modified())
                    : !reuse.allInputs());
    for (int i = 0; i < keys.length; i++) {
      String key = keys[i];
      if (key != null && !kernel.framing().canCut(inputs.get(i))) {
        log.forgetAfterGap(key, inputs.get(i).start());
      }
    }
  }

  /** The first entry that starts at or after an offset. */
  private CheckpointLog.@Nullable Place from(int index, long offset) {
    String key = keys[index];
    return key == null ? null : log.from(key, offset);
  }

  @Override
  public SplitPlanner.@Nullable Range next(int index, long offset) {
    long position = offset;
    CheckpointLog.Place place = from(index, position);
    for (; place != null && place.start() == position; place = from(index, position)) {
      if (place.complete()) {
        return null;
      }
      position = place.end();
    }
    return new SplitPlanner.Range(
        position, place == null ? inputs.get(index).end() : place.start());
  }

  @Override
  public TaskOutput.@Nullable Partial<P> replay(int index, long offset) {
    CheckpointLog.Place place = from(index, offset);
    return place == null || place.start() != offset
        ? null
        : new TaskOutput.Partial<>(
            index,
            offset,
            place.end(),
            place.complete(),
            BinaryCodec.decode(kernel, log.payload(place)));
  }

  @Override
  public void record(TaskOutput.Partial<P> partial) {
    String key = keys[partial.input()];
    if (key != null) {
      log.add(
          new CheckpointEntry(
              key,
              partial.start(),
              partial.end(),
              partial.last(),
              BinaryCodec.encode(kernel, partial.value())));
    }
  }

  @Override
  public void close() {
    log.close();
  }
}
