package dev.bytemill.checkpoint;

import dev.bytemill.engine.Piece;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Wire;
import dev.bytemill.scan.Journal;
import dev.bytemill.source.Input;
import dev.bytemill.split.SplitPlanner;
import dev.bytemill.store.Entry;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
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
  }

  private List<Ledger.Place> chain(int index) {
    String key = keys[index];
    return key == null ? List.of() : ledger.chain(key, inputs.get(index).start());
  }

  @Override
  public long resumeAt(int index) {
    List<Ledger.Place> chain = chain(index);
    if (chain.isEmpty()) {
      return inputs.get(index).start();
    }
    Ledger.Place last = chain.get(chain.size() - 1);
    return last.complete() ? SplitPlanner.DONE : last.end();
  }

  @Override
  public void replay(int index, Predicate<Piece<P>> wantsMore) {
    for (Ledger.Place place : chain(index)) {
      if (!wantsMore.test(
          new Piece<>(place.end(), place.complete(), Wire.decode(kernel, ledger.payload(place))))) {
        return;
      }
    }
  }

  @Override
  public void record(int index, long start, Piece<P> piece) {
    String key = keys[index];
    if (key != null) {
      ledger.add(
          new Note(
              key, start, piece.end(), piece.complete(), Wire.encode(kernel, piece.partial())));
    }
  }

  @Override
  public void close() {
    ledger.close();
  }
}
