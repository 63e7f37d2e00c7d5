package dev.bytemill.engine.scan;

import dev.bytemill.engine.TaskOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.split.SplitPlanner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembers the finished ranges of inputs from one run to the next. Inputs go by their index. */
public interface Checkpoint<P> extends SplitPlanner.Work, AutoCloseable {
  /** What an earlier run made of the range that starts at an offset; null if it must be read. */
  TaskOutput.@Nullable Partial<P> replay(int index, long offset);

  /** Records a result. Results may come in any order. */
  void record(TaskOutput.Partial<P> partial);

  /** Makes all entries durable. */
  @Override
  default void close() {}

  /** A checkpoint that remembers nothing. */
  static <P> Checkpoint<P> none(List<Input> inputs) {
    return new Checkpoint<>() {
      @Override
      public SplitPlanner.Range next(int index, long offset) {
        return new SplitPlanner.Range(offset, inputs.get(index).end());
      }

      @Override
      public TaskOutput.@Nullable Partial<P> replay(int index, long offset) {
        return null;
      }

      @Override
      public void record(TaskOutput.Partial<P> partial) {}
    };
  }
}
