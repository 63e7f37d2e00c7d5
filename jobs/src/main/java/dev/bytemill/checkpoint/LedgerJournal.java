package dev.bytemill.checkpoint;

import dev.bytemill.engine.TaskOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Entry;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Wire;
import dev.bytemill.scan.Journal;
import dev.bytemill.split.SplitPlanner;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A scan's journal in a ledger. An input without an identity is never recorded. */
final class LedgerJournal<P> implements Journal<P> {
  private final List<Input> inputs;
  private final Kernel<P> kernel;
  private final @Nullable String[] keys;
  private final Ledger ledger;

  LedgerJournal(
      List<Input> inputs,
      Kernel<P> kernel,
      Reuse<P> reuse,
      Function<BiPredicate<Note, Entry>, Ledger> open) {
    this.inputs = inputs;
    this.kernel = kernel;
    this.keys = inputs.stream().map(Checkpoints::key).toArray(String[]::new);
    Set<@Nullable String> live = new HashSet<>(Arrays.asList(keys));
    this.ledger =
        open.apply(
            (note, segment) ->
                live.contains(note.key())
                    ? reuse.usable().test(Wire.decode(kernel, note.payload()), segment.modified())
                    : !reuse.allInputs());
    for (int i = 0; i < keys.length; i++) {
      String key = keys[i];
      if (key != null && !kernel.framing().canCut(inputs.get(i))) {
        ledger.forgetAfterGap(key, inputs.get(i).start());
      }
    }
  }

  /** The first entry that starts at or after an offset. */
  private Ledger.@Nullable Place from(int index, long offset) {
    String key = keys[index];
    return key == null ? null : ledger.from(key, offset);
  }

  @Override
  public SplitPlanner.@Nullable Range next(int index, long offset) {
    long position = offset;
    Ledger.Place place = from(index, position);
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
    Ledger.Place place = from(index, offset);
    return place == null || place.start() != offset
        ? null
        : new TaskOutput.Partial<>(
            index,
            offset,
            place.end(),
            place.complete(),
            Wire.decode(kernel, ledger.payload(place)));
  }

  @Override
  public void record(TaskOutput.Partial<P> partial) {
    String key = keys[partial.input()];
    if (key != null) {
      ledger.add(
          new Note(
              key,
              partial.start(),
              partial.end(),
              partial.last(),
              Wire.encode(kernel, partial.value())));
    }
  }

  @Override
  public void close() {
    ledger.close();
  }
}
