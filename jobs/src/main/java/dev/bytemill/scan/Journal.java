package dev.bytemill.scan;

import dev.bytemill.engine.TaskOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.split.SplitPlanner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembers the finished ranges of inputs from one run to the next. Inputs go by their index. */
public interface Journal<P> extends SplitPlanner.Work, AutoCloseable {
  /** What an earlier run made of the range that starts at an offset; null if it must be read. */
  TaskOutput.@Nullable Partial<P> replay(int index, long offset);

  /** Notes a result. Results may come in any order. */
  void record(TaskOutput.Partial<P> partial);

  /** Makes all notes durable. */
  @Override
  default void close() {}

  /** A journal that remembers nothing. */
  static <P> Journal<P> none(List<Input> inputs) {
    return new Journal<>() {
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
