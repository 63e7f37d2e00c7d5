package dev.bytemill.scan;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.Piece;
import dev.bytemill.failure.Failure;
import dev.bytemill.source.Input;
import dev.bytemill.split.Split;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The point up to which results have reached their sinks: an input, and an offset in it. */
final class Delivery<P> {
  private final List<Input> inputs;
  private final IntFunction<Sink<P>> sinks;
  private final Journal<P> journal;
  private final ScanListener listener;
  private int index;
  private long position;
  private @Nullable Sink<P> sink;

  Delivery(
      List<Input> inputs, IntFunction<Sink<P>> sinks, Journal<P> journal, ScanListener listener) {
    this.inputs = inputs;
    this.sinks = sinks;
    this.journal = journal;
    this.listener = listener;
  }

  /** Moves to the first input that needs reading, replaying the journal on the way. */
  int index() {
    while (sink == null && index < inputs.size()) {
      sink = sinks.apply(index);
      position = inputs.get(index).start();
      journal.replay(index, piece -> pass(piece, true));
    }
    return index;
  }

  /** Where reading of an input must go on, which is at or after the current one. */
  long resumeAt(int input) {
    return input == index() ? position : journal.resumeAt(input);
  }

  /** Delivers the next piece of the current input, and says whether that input needs more. */
  boolean deliver(Piece<P> piece, Split split) {
    Input input = inputs.get(index);
    boolean last = piece.complete() && split.end() == input.end();
    if (last && !input.sized()) {
      listener.streamEnded(input, piece.end());
    }
    return pass(new Piece<>(piece.end(), last, piece.partial()), false);
  }

  private boolean pass(Piece<P> piece, boolean reused) {
    Sink<P> current = requireNonNull(sink);
    boolean more = current.accept(piece.partial()) && !piece.complete();
    if (reused) {
      current.reused(piece.end() - position);
    } else {
      journal.record(index, position, new Piece<>(piece.end(), !more, piece.partial()));
    }
    listener.delivered(inputs.get(index), piece.end() - position, reused);
    position = piece.end();
    if (!more) {
      current.finish();
      nextInput();
    }
    return more;
  }

  /** Ends the scan with a failure of the current input, unless that input may be passed over. */
  void fail(Failure failure) {
    if (failure.kind() != Failure.Kind.UNREADABLE || sink == null) {
      throw failure;
    }
    listener.unreadable(inputs.get(index), failure);
    nextInput();
  }

  private void nextInput() {
    sink = null;
    index++;
  }
}
