package dev.bytemill.engine.scan;

import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.TaskOutput;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The point up to which results have reached their sinks: an input, and an offset in it. */
final class Delivery<P> {
  private final List<Input> inputs;

  private final Checkpoint<P> checkpoint;
  private final ScanListener listener;
  private int index;
  private long position;
  private @Nullable ResultSink<P> sink;

  Delivery(List<Input> inputs, Checkpoint<P> checkpoint, ScanListener listener) {
    this.inputs = inputs;

    this.checkpoint = checkpoint;
    this.listener = listener;
  }

  int index() {
    return index;
  }

  long position() {
    return position;
  }

  /**
   * Replays the checkpoint up to the next range that has to be read, and says whether there is one.
   */
  boolean advance(IntFunction<ResultSink<P>> sinks) {
    while (index < inputs.size()) {
      if (sink == null) {
        sink = sinks.apply(index);
        position = inputs.get(index).start();
      }
      TaskOutput.Partial<P> earlier = checkpoint.replay(index, position);
      if (earlier == null) {
        return true;
      }
      pass(earlier, true);
    }
    return false;
  }

  /**
   * Delivers the next output, unless its input was given up, and says whether that input needs
   * more.
   */
  boolean deliver(TaskOutput<P> output, boolean recorded) {
    if (output instanceof TaskOutput.Failed<P> failed) {
      if (failed.input() == index) {
        fail(failed.failure());
      }
      return false;
    }
    TaskOutput.Partial<P> partial = (TaskOutput.Partial<P>) output;
    if (partial.input() < index) {
      return false;
    }
    if (partial.input() != index || partial.start() != position) {
      throw new IllegalStateException("the result at " + partial.start() + " came out of order");
    }
    boolean more = pass(partial, false);
    if (!recorded || (!more && !partial.last())) {
      checkpoint.record(
          new TaskOutput.Partial<>(
              partial.input(), partial.start(), partial.end(), !more, partial.value()));
    }
    return more;
  }

  private boolean pass(TaskOutput.Partial<P> partial, boolean reused) {
    ResultSink<P> current = requireNonNull(sink);
    Input input = inputs.get(index);
    boolean wanted = current.accept(partial.value());
    if (reused) {
      current.reused(partial.end() - position);
    } else if (wanted && partial.last() && !input.sized()) {
      listener.streamEnded(input, partial.end());
    }
    listener.delivered(input, partial.end() - position, reused);
    position = partial.end();
    if (wanted && !partial.last()) {
      return true;
    }
    current.finish();
    nextInput();
    return false;
  }

  /** Ends the scan with a failure of the current input, unless that input may be passed over. */
  private void fail(Failure failure) {
    if (failure.kind() != Failure.Kind.UNREADABLE) {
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
